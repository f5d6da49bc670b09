// Lists the kinds of file that PennOS writes on the host, and says for each which existing files it may overwrite.
import { EXPORT_MARK, isOurChart, isOurPage } from '../../abi/markup.js';
import { decode } from '../../abi/text.js';
import { isOurLog, looksLikeALog } from '../../logs/reading/recognise.js';
import { decodeSavedText } from '../../user/lib/saved-text.js';

/** What to do with a file that is in the way. `back-up` saves a copy of the file and then replaces it. */
export type OverwriteRule = 'replace' | 'back-up' | 'refuse';

export interface OutputKind {
  readonly name: string;
  /** What the error message suggests when a file is not overwritten. */
  readonly advice: string;
  readonly ruleForImage: OverwriteRule;
  readonly makesFolder?: boolean;
  /** Set if the first bytes are not enough: `ruleFor` then gets the whole file, and one larger than this is refused. */
  readonly maxBytes?: number;
  /** Says what a refused file is, if there is more to say than that it is not of this kind. */
  describe?(head: Uint8Array): string | undefined;
  /** Decides from its first bytes what to do with an existing file that is neither empty nor a disk image. */
  ruleFor(head: Uint8Array): OverwriteRule;
}

const DEFAULTS = { advice: 'name another file to write to', ruleForImage: 'refuse' } as const;

export const LOG: OutputKind = {
  ...DEFAULTS,
  name: 'a log',
  makesFolder: true,
  ruleFor(head) {
    const text = decode(head);
    if (isOurLog(text)) return 'replace';
    return looksLikeALog(text) ? 'back-up' : 'refuse';
  },
};

export const CHART: OutputKind = {
  ...DEFAULTS,
  name: 'a chart that PennOS drew',
  ruleFor: (head) => (isOurChart(decode(head)) ? 'replace' : 'refuse'),
};

export const EXPORT: OutputKind = {
  ...DEFAULTS,
  name: 'something that PennOS exported',
  ruleFor: (head) => (decode(head.subarray(0, 64)).includes(`"${EXPORT_MARK}"`) ? 'replace' : 'refuse'),
};

export const PAGE: OutputKind = {
  ...DEFAULTS,
  name: 'a page that --web wrote',
  ruleFor: (head) => (isOurPage(decode(head.subarray(0, 64))) ? 'replace' : 'refuse'),
};

/** People edit their recordings, so an existing lesson is always backed up. */
export const RECORDING: OutputKind = {
  ...DEFAULTS,
  name: 'a lesson',
  ruleFor: (head) =>
    /^\s*(lesson:? +\d+\s*$|say[: ])/im.test(decodeSavedText(head)?.text ?? '') ? 'back-up' : 'refuse',
};

/** `cp -h` replaces any file but a disk image, as UNIX's cp would. */
export const COPY: OutputKind = { ...DEFAULTS, name: 'a file', ruleFor: () => 'replace' };

export const IMAGE: OutputKind = {
  name: 'a PennFAT image',
  advice: 'mkfs -f overwrites it anyway',
  ruleForImage: 'replace',
  ruleFor: () => 'refuse',
};

/** Matches a name such as `--json`, also when a word processor has changed its dashes. */
export const looksLikeAFlag = (name: string): boolean => /^[-\u2010-\u2015\u2212]./.test(name);

export const flagAsFileMessage = (name: string): string => `'${name}' looks like a flag; for a file, write ./${name}`;
