// What PennOS writes on the host, and what each kind of output may replace.

import { EXPORT_MARK, isOurChart } from '../../abi/markup.js';
import { decode } from '../../abi/text.js';
import { isOurLog, looksLikeALog } from '../../logs/reading/recognise.js';
import { decodeSavedText } from '../../user/lib/saved-text.js';

/** `keep` makes a backup first. */
export type Verdict = 'replace' | 'keep' | 'refuse';

export interface OutputKind {
  readonly name: string;
  readonly wayOut: string;
  readonly overAnImage: Verdict;
  readonly makesFolder?: boolean;
  /** Is given the start of a file that has content and is no image. */
  judge(head: Uint8Array): Verdict;
}

const ORDINARY = { wayOut: 'name another file to write to', overAnImage: 'refuse' } as const;

export const LOG: OutputKind = {
  ...ORDINARY,
  name: 'a log',
  makesFolder: true,
  judge(head) {
    const text = decode(head);
    if (isOurLog(text)) return 'replace';
    return looksLikeALog(text) ? 'keep' : 'refuse';
  },
};

export const CHART: OutputKind = {
  ...ORDINARY,
  name: 'a chart that PennOS drew',
  judge: (head) => (isOurChart(decode(head)) ? 'replace' : 'refuse'),
};

export const EXPORT: OutputKind = {
  ...ORDINARY,
  name: 'something that PennOS exported',
  judge: (head) => (decode(head.subarray(0, 64)).includes(`"${EXPORT_MARK}"`) ? 'replace' : 'refuse'),
};

/** People edit their recordings, so even our own is kept. */
export const RECORDING: OutputKind = {
  ...ORDINARY,
  name: 'a lesson',
  judge: (head) => (/^\s*(lesson:? +\d+\s*$|say[: ])/im.test(decodeSavedText(head)?.text ?? '') ? 'keep' : 'refuse'),
};

/** For `cp -h`, which replaces files as cp does. */
export const COPY: OutputKind = { ...ORDINARY, name: 'a file', judge: () => 'replace' };

export const IMAGE: OutputKind = {
  name: 'a PennFAT image',
  wayOut: 'mkfs -f overwrites it anyway',
  overAnImage: 'replace',
  judge: () => 'refuse',
};

/** Such as `--json`, also with the dashes that a word processor makes. */
export const looksLikeAFlag = (name: string): boolean => /^[-\u2010-\u2015\u2212]./.test(name);

export const flagComplaint = (name: string): string => `'${name}' looks like a flag; for a file, write ./${name}`;
