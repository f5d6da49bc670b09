// Reads the cells of one sheet of an .xlsx workbook.

import { dateText, type Format, numberText } from './number-formats.js';
import { Sheet } from './sheet.js';
import { isTrue, walkXml } from './xml.js';

/** What a sheet needs from the rest of its workbook. */
export interface Shared {
  readonly texts: readonly string[];
  readonly formats: readonly Format[];
  /** The file asks whoever opens it to calculate its formulas again. */
  readonly asksToCalculate: boolean;
}

interface Cell {
  readonly row: number;
  readonly column: number;
  readonly type: string;
  readonly style: number;
  value?: string;
  formula?: string;
}

export function readSheet(xml: string, shared: Shared): Sheet {
  const sheet = new Sheet();
  const formulas: Cell[] = [];
  let row = 0;
  let isRowHidden = false;
  let cell: Cell = { row, column: 0, type: 'n', style: 0 };
  walkXml(xml, {
    open(name, attribute, parent) {
      if (name === 'c') {
        const address = attribute('r');
        const place = address ? parseAddress(address) : { row, column: cell.row === row ? cell.column + 1 : 1 };
        cell = {
          row: place.row,
          column: place.column,
          type: attribute('t') ?? 'n',
          style: Number(attribute('s') ?? 0),
        };
      } else if (name === 'v') cell.value = '';
      else if (name === 'f') cell.formula = '';
      else if (parent === 'sheetData') {
        row = Number(attribute('r') ?? row + 1);
        isRowHidden = isTrue(attribute('hidden'));
      } else if (name === 'col' && isTrue(attribute('hidden')))
        sheet.hideColumns(Number(attribute('min')), Number(attribute('max')));
      else if (name === 'mergeCell') {
        const [from = '', to = from] = (attribute('ref') ?? '').split(':');
        const [start, end] = [parseAddress(from), parseAddress(to)];
        sheet.merge({ top: start.row, left: start.column, bottom: end.row, right: end.column });
      } else if (name === 'drawing' || name === 'legacyDrawing') sheet.hasDrawings = true;
      return name === 'rPh' || name === 'extLst' ? 'skip' : undefined;
    },
    text(text, parent) {
      if (parent === 'v' || parent === 't') cell.value = (cell.value ?? '') + text;
      else if (parent === 'f') cell.formula += text;
    },
    close(name) {
      if (name !== 'c' || (cell.value === undefined && cell.formula === undefined)) return;
      sheet.set(cell.row, cell.column, textOf(cell, shared));
      if (isRowHidden) sheet.hiddenRows.add(cell.row);
      if (cell.formula !== undefined) formulas.push(cell);
    },
  });
  // Some programs that cannot calculate store 0 as the value of every formula.
  if (shared.asksToCalculate && formulas.every(({ value }) => value === '0'))
    for (const each of formulas) sheet.rows.get(each.row)?.set(each.column, formulaText(each));
  return sheet;
}

/** `AB12` is row 12 of column 28. */
function parseAddress(address: string): { row: number; column: number } {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?(\d{1,8})$/.exec(address.toUpperCase()) ?? [];
  if (!letters) throw new Error(`'${address}' is no cell`);
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return { row: Number(digits), column };
}

/** A formula that was copied from another cell is stored without its text. */
const formulaText = ({ formula }: Cell): string => `=${formula || '(a copied formula)'}`;

function textOf(cell: Cell, { texts, formats }: Shared): string {
  const { type, value = '' } = cell;
  const hasValue = value !== '' || (type === 'str' && cell.value !== undefined);
  if (!hasValue) return cell.formula === undefined ? '' : formulaText(cell);
  switch (type) {
    case 'n':
      return value.trim() && Number.isFinite(Number(value))
        ? (formats[cell.style] ?? numberText)(Number(value))
        : value;
    case 's': {
      const text = texts[Number(value)];
      if (text === undefined) throw new Error('the text of a cell is missing');
      return unescaped(text);
    }
    case 'b':
      return isTrue(value) ? 'TRUE' : 'FALSE';
    case 'd':
      return dateText(value);
    default:
      return unescaped(value);
  }
}

/** Excel writes a character that XML cannot hold by its code, as in `_x000D_`. */
const unescaped = (text: string): string =>
  text.replace(/_x([0-9A-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
