// Finds out which format a workbook has, chooses the sheet to read, and says which sheets were not read.

import { messageOf } from '../../abi/system-error.js';
import { printable } from '../../abi/text.js';
import type { Grid } from '../tables/grid.js';
import { WorkloadError } from '../workload.js';
import { Archive } from './archive.js';
import { layOut } from './layout.js';
import { odsTabs } from './ods.js';
import type { Tab } from './sheet.js';
import { listOf, quoted } from './wording.js';
import { xlsxTabs } from './xlsx.js';

/** Other kinds of zip archive, each known by the name of one of its files. */
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/\.iwa$|(^|\/)index\.zip$/, 'an Apple Numbers file; in Numbers, choose File > Export To > Excel or CSV'],
  [/^xl\/workbook\.bin$/, 'a binary .xlsb workbook; save it as .xlsx, .ods or CSV'],
  [/^(word|ppt)\//, 'a Word or PowerPoint file; copy its table into a text file or a spreadsheet'],
  [/^encrypted-package$/, 'the file has a password; save it without one'],
];

export function readWorkbook(bytes: Uint8Array): Grid {
  try {
    return gridOf(tabsOf(new Archive(bytes)));
  } catch (error) {
    if (error instanceof WorkloadError) throw error;
    const cause = printable(messageOf(error).slice(0, 80));
    throw new WorkloadError(`the workbook is damaged or cut off (${cause}); save it again, as .xlsx, .ods or CSV`);
  }
}

function tabsOf(archive: Archive): Tab[] {
  const other = OTHER_FORMATS.find(([pattern]) => archive.names.some((name) => pattern.test(name)));
  if (other) throw new WorkloadError(other[1]);
  const tabs = archive.has('content.xml') ? odsTabs(archive) : xlsxTabs(archive);
  if (tabs.length === 0) throw new WorkloadError('a zip archive, but no .xlsx or .ods workbook');
  return tabs;
}

function gridOf(tabs: readonly Tab[]): Grid {
  const chosen = tabs.find((tab) => !tab.isHidden && tab.read().hasDigit);
  const others = tabs
    .filter((tab) => tab !== chosen && !tab.isEmpty())
    .map(({ name, isHidden }) => `${quoted(name)}${isHidden ? ' (hidden)' : ''}`);
  if (!chosen)
    throw new WorkloadError(
      others.length > 0 ? `no visible sheet has a number in it: ${listOf(others)}` : 'the workbook is empty',
    );
  const name = quoted(chosen.name);
  const { rows, notes } = layOut(chosen.read());
  if (others.length > 0)
    notes.unshift(`only the sheet ${name} is read, not ${listOf(others)}; to read another, make it the first`);
  return { shape: `the sheet ${name}`, hasDecimalPoint: true, rows, notes };
}
