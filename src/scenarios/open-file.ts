// Opens a file that was dropped on the page or chosen there. Its content says whether it is a table, a lesson, a log or a disk.
import { EXPORT_MARK, isOurPage } from '../abi/markup.js';
import { messageOf } from '../abi/system-error.js';
import { decodeWindows1252, printable } from '../abi/text.js';
import { memoryDevice } from '../fat/block-device.js';
import { geometryOf, NotAnImageError, readGeometry } from '../fat/geometry.js';
import { looksLikeALesson, parseLesson } from '../lessons/parse.js';
import { logInBytes } from '../logs/reading/open-log.js';
import { looksLikeALog } from '../logs/reading/recognise.js';
import { decodeSavedText } from '../user/lib/saved-text.js';
import { tableInFile } from '../workloads/named-table.js';
import { isWorkbook } from '../workloads/spreadsheets/workbook.js';
import { logScenario } from './log-scenario.js';
import { type Opened, openInPage } from './opened.js';
import { type Content, tableOrUnclear } from './plan.js';
import { fileFault } from './wording.js';

const LARGEST_IMAGE = geometryOf(32, 4);
/** Some students' `mkfs` writes one block more. */
export const MAX_FILE_BYTES: number = LARGEST_IMAGE.imageBytes + LARGEST_IMAGE.blockSize;
const MAX_TEXT_BYTES = 64 << 20;
const HEAD_BYTES = 65_536;

const WHAT_OPENS = 'PennOS opens a table of jobs, a lesson, a log or a PennFAT image';

/** Files that people may well try, by how they start. */
const OTHER_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^%PDF-/, 'this is a PDF; copy its table, and paste that into the editor'],
  [
    /^(.PNG\r|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|.{4}ftyp(hei|avif)|\s*(<\?xml[^>]*>\s*)?<svg\b)/s,
    `this is a picture; ${WHAT_OPENS}`,
  ],
];

/** Rejects with an error that names the file and the cause. */
export async function openFile(name: string, bytes: Uint8Array): Promise<Opened> {
  const shown = printable(name);
  try {
    return await openByKind(shown, bytes);
  } catch (error) {
    const cause = fileFault(error);
    throw new Error(cause.startsWith(`${shown}: `) ? cause : `${shown}: ${cause}`, { cause: error });
  }
}

async function openByKind(name: string, bytes: Uint8Array): Promise<Opened> {
  if (bytes.length === 0) throw new Error('the file is empty');
  if (isWorkbook(bytes)) return openTable(name, bytes);
  const whyNoImage = whyNotAnImage(bytes);
  if (whyNoImage === undefined) return openInPage({}, {}, { name, bytes });

  const start = bytes.subarray(0, HEAD_BYTES);
  // A log is read without its NUL bytes, which a crash may have left in it.
  const raw = decodeWindows1252(start).replaceAll('\0', '');
  if (isOurPage(raw) || raw.slice(0, 64).includes(`"${EXPORT_MARK}"`))
    throw new Error('PennOS wrote this to be opened by itself, not to be read back');
  for (const [pattern, refusal] of OTHER_KINDS)
    if (pattern.test(decodeWindows1252(start.subarray(0, 200)))) throw new Error(refusal);
  const head = decodeSavedText(start)?.text;
  if (head !== undefined && (looksLikeALesson(head) || /\.lesson$/i.test(name)))
    return openInPage({ lesson: name }, { lesson: lessonInFile(name, bytes) });
  if (looksLikeALog(raw)) return openLog(name, bytes);
  if (head === undefined) throw new Error(`not text, and not a PennFAT image (${whyNoImage}); ${WHAT_OPENS}`);
  return openTableOrLog(name, bytes);
}

/** Debugging output may hide a log's events, so text that is no clear table is searched for them. */
async function openTableOrLog(name: string, bytes: Uint8Array): Promise<Opened> {
  const table = openTable(name, bytes);
  if (
    await table.then(
      ({ unclearTable }) => !unclearTable,
      () => false,
    )
  )
    return table;
  try {
    return openLog(name, bytes);
  } catch {
    return table;
  }
}

async function openTable(name: string, bytes: Uint8Array): Promise<Opened> {
  checkTextSize(bytes.length);
  return openInPage({ workload: name }, { table: await tableOrUnclear(name, tableInFile(name, bytes)) });
}

/** The page cannot answer keys while it checks a log, so it takes none that would need minutes. */
function openLog(name: string, bytes: Uint8Array): Opened {
  checkTextSize(bytes.length, '; pennos-tui plays a log of any size in a terminal');
  return { scenario: logScenario(name, logInBytes(bytes)) };
}

export function lessonInFile(name: string, bytes: Uint8Array): Content['lesson'] {
  checkTextSize(bytes.length);
  return parseLesson(bytes, name);
}

export function checkTextSize(length: number, advice = ''): void {
  if (length > MAX_TEXT_BYTES) throw new Error(`too large (over ${MAX_TEXT_BYTES >> 20} MiB)${advice}`);
}

function whyNotAnImage(bytes: Uint8Array): string | undefined {
  try {
    readGeometry(memoryDevice(bytes));
    return undefined;
  } catch (error) {
    if (error instanceof NotAnImageError) return messageOf(error);
    throw error;
  }
}
