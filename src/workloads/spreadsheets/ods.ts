// Reads an OpenDocument spreadsheet (.ods), which keeps all its sheets in one XML file.

import { WorkloadError } from '../workload.js';
import type { Archive } from './archive.js';
import { type Stored, storedIn, textOf } from './ods-cell.js';
import { Sheet, type Tab } from './sheet.js';
import { type Attributes, type Visitor, walkXml } from './xml.js';

/** This format takes about four times the room of .xlsx for the same cells. */
const LIMIT_IN_MIB = 64;
const MAX_SHEETS = 1000;
const MANIFEST = 'META-INF/manifest.xml';
const CELLS = ['table-cell', 'covered-table-cell'];
const SPACES: Readonly<Record<string, string>> = { s: ' ', tab: ' ', 'line-break': '\n' };

export function odsTabs(archive: Archive): Tab[] {
  if (archive.has(MANIFEST) && archive.text(MANIFEST, LIMIT_IN_MIB).includes(':encryption-data'))
    throw new WorkloadError('the file has a password; save it without one');
  const tabs: Tab[] = [];
  const hiddenStyles = new Set<string | undefined>();
  let style = '';
  let reader: SheetReader | undefined;
  let isFound = false;
  walkXml(archive.text('content.xml', LIMIT_IN_MIB), {
    open(name, attribute, parent) {
      if (reader) return reader.open(name, attribute, parent);
      if (name === 'style') style = attribute('name') ?? '';
      if (name === 'table-properties' && attribute('display') === 'false') hiddenStyles.add(style);
      if (parent !== 'spreadsheet') return undefined;
      if (name !== 'table') return 'skip';
      const isHidden = hiddenStyles.has(attribute('style-name'));
      const own = new SheetReader(!isHidden && !isFound);
      const tab = { name: attribute('name') ?? '', isHidden, isEmpty: () => own.isEmpty, read: () => own.sheet };
      if (tabs.push(tab) > MAX_SHEETS) throw new Error(`it lists over ${MAX_SHEETS} sheets`);
      reader = own;
      return undefined;
    },
    text: (text, parent) => reader?.text(text, parent),
    close(name) {
      if (name !== 'table') return reader?.close(name);
      if (reader?.sheet.hasDigit) isFound = true;
      else reader?.sheet.rows.clear();
      reader = undefined;
    },
  });
  return tabs;
}

/** Equal rows, columns and cells are stored once, with a count. */
function countIn(attribute: Attributes, name: string): number {
  const count = Number(attribute(name) ?? 1);
  if (!Number.isInteger(count) || count < 1 || count > 1e8) throw new Error(`${name} is no count`);
  return count;
}

const isHidden = (attribute: Attributes): boolean => (attribute('visibility') ?? 'visible') !== 'visible';

class SheetReader implements Visitor {
  readonly sheet = new Sheet();
  isEmpty = true;
  private columnsDescribed = 0;
  private row = { first: 1, count: 0, isHidden: false };
  private column = { first: 1, count: 0 };
  private stored: Stored = {};
  private paragraphs: string[] = [];

  /** A sheet that is not wanted is read only far enough to tell whether it is empty. */
  constructor(private readonly isWanted: boolean) {}

  open(name: string, attribute: Attributes, parent: string): 'skip' | undefined {
    if (!this.isWanted && !this.isEmpty) return 'skip';
    if (name === 'shapes' || name === 'annotation' || (CELLS.includes(parent) && name !== 'p' && name !== 'h')) {
      this.sheet.hasDrawings = true;
      return 'skip';
    }
    if (name === 'table-column') {
      const first = this.columnsDescribed + 1;
      this.columnsDescribed += countIn(attribute, 'number-columns-repeated');
      if (isHidden(attribute)) this.sheet.hideColumns(first, this.columnsDescribed);
    } else if (name === 'table-row') {
      const first = this.row.first + this.row.count;
      this.row = { first, count: countIn(attribute, 'number-rows-repeated'), isHidden: isHidden(attribute) };
      this.column = { first: 1, count: 0 };
    } else if (CELLS.includes(name)) this.openCell(attribute);
    else if (CELLS.includes(parent)) this.paragraphs.push('');
    else if (Object.hasOwn(SPACES, name)) this.text(SPACES[name] ?? '', name);
    return undefined;
  }

  text(text: string, parent: string): void {
    if (this.paragraphs.length > 0 && !CELLS.includes(parent)) this.paragraphs[this.paragraphs.length - 1] += text;
  }

  close(name: string): void {
    if (!CELLS.includes(name)) return;
    const text = textOf(this.stored, this.paragraphs.splice(0));
    if (!text.trim()) return;
    this.isEmpty = false;
    if (!this.isWanted) return;
    const { row, column, sheet } = this;
    for (let y = row.first; y < row.first + row.count; y++) {
      if (row.isHidden) sheet.hiddenRows.add(y);
      for (let x = column.first; x < column.first + column.count; x++) sheet.set(y, x, text);
    }
  }

  private openCell(attribute: Attributes): void {
    const [top, left] = [this.row.first, this.column.first + this.column.count];
    this.column = { first: left, count: countIn(attribute, 'number-columns-repeated') };
    this.stored = storedIn(attribute);
    const [height, width] = [countIn(attribute, 'number-rows-spanned'), countIn(attribute, 'number-columns-spanned')];
    if (height * width === 1) return;
    // A merge across columns is repeated with its row.
    const repeats = height === 1 && this.stored.type ? this.row.count : 1;
    for (let y = top; y < top + repeats; y++)
      this.sheet.merge({ top: y, left, bottom: y + height - 1, right: left + width - 1 });
  }
}
