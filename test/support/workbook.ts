// Builds small .xlsx and .ods files.
import { crc32, deflateRawSync } from 'node:zlib';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** An object gives a cell's attributes and content as XML, and null leaves the cell out. */
type Value = string | number | null | { attributes?: string; xml: string };

function xlsxCell(value: Value, at: string) {
  if (value === null) return '';
  if (typeof value === 'number') return `<c r="${at}"><v>${value}</v></c>`;
  if (typeof value === 'string') return `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  return `<c r="${at}" ${value.attributes ?? ''}>${value.xml}</c>`;
}

export function sheetData(rows: Value[][]) {
  const cells = (row: Value[], y: number) => row.map((value, x) => xlsxCell(value, String.fromCharCode(65 + x) + y));
  const xml = rows.map((row, y) => `<row r="${y + 1}">${cells(row, y + 1).join('')}</row>`);
  return `<sheetData>${xml.join('')}</sheetData>`;
}

/** `sheets` has each sheet's XML by its name. Style 1 has the first of `formats`, which are codes or built-in numbers. */
export function xlsx(
  sheets: Record<string, string>,
  { hidden = [] as string[], formats = [] as (string | number)[], texts = '', settings = '' } = {},
) {
  const names = Object.keys(sheets);
  const list = names.map(
    (name, at) => `<sheet name="${name}" state="${hidden.includes(name) ? 'hidden' : 'visible'}" r:id="r${at}"/>`,
  );
  const links = names.map(
    (_, at) => `<Relationship Id="r${at}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${at + 1}.xml"/>`,
  );
  const codes = formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode='${code}'/>`);
  const styles = formats.map((code, at) => `<xf numFmtId="${typeof code === 'number' ? code : 164 + at}"/>`);
  return zip({
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}">${settings}<sheets>${list.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${texts}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs><xf numFmtId="0"/>${styles.join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/sheet${at + 1}.xml`,
        `<worksheet xmlns="${MAIN}">${sheets[name]}</worksheet>`,
      ]),
    ),
  });
}

/** An .xlsx file that holds these rows, with `padding` blanks in its sheet. */
export const workbook = (rows: Value[][], padding = 0) => xlsx({ S: sheetData(rows) + ' '.repeat(padding) });

function odsCell(value: Value) {
  if (value === null) return '<table:table-cell/>';
  if (typeof value === 'object') return `<table:table-cell ${value.attributes ?? ''}>${value.xml}</table:table-cell>`;
  const type = typeof value === 'number' ? `"float" office:value="${value}"` : '"string"';
  return `<table:table-cell office:value-type=${type}><text:p>${value}</text:p></table:table-cell>`;
}

export const odsRow = (row: Value[], attributes = '') =>
  `<table:table-row ${attributes}>${row.map(odsCell).join('')}</table:table-row>`;

export function ods(sheets: Record<string, string>, hidden: string[] = []) {
  const style = '<style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>';
  const tables = Object.entries(sheets).map(
    ([name, xml]) =>
      `<table:table table:name="${name}" table:style-name="${hidden.includes(name) ? 'hidden' : 'shown'}">${xml}</table:table>`,
  );
  return zip({
    'content.xml': `<office:document-content>${style}<office:spreadsheet>${tables.join('')}</office:spreadsheet></office:document-content>`,
  });
}

const words = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
const longs = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);

export function zip(files: Record<string, string>) {
  let [entries, listing] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [name, text] of Object.entries(files)) {
    const packed = deflateRawSync(text);
    const common = [
      words(20, 0, 8, 0, 0),
      longs(crc32(text), packed.length, Buffer.byteLength(text)),
      words(name.length, 0),
    ];
    listing = Buffer.concat([
      listing,
      longs(0x02014b50),
      words(20),
      ...common,
      words(0, 0, 0),
      longs(0, entries.length),
      Buffer.from(name),
    ]);
    entries = Buffer.concat([entries, longs(0x04034b50), ...common, Buffer.from(name), packed]);
  }
  const count = Object.keys(files).length;
  return Buffer.concat([
    entries,
    listing,
    longs(0x06054b50),
    words(0, 0, count, count),
    longs(listing.length, entries.length),
    words(0),
  ]);
}
