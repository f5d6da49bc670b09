import { crc32, deflateRawSync } from 'node:zlib';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** The least .xlsx file that holds these rows, with `padding` blanks in its sheet. */
export function workbook(rows: (string | number)[][], padding = 0) {
  const cell = (value: string | number, at: string) =>
    typeof value === 'number'
      ? `<c r="${at}"><v>${value}</v></c>`
      : `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const xml = rows.map(
    (row, y) => `<row r="${y + 1}">${row.map((value, x) => cell(value, 'ABCDEF'[x] + (y + 1))).join('')}</row>`,
  );
  return zip({
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets><sheet name="S" sheetId="1" r:id="r1"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="r1" Type="${RELATIONS}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    'xl/worksheets/sheet1.xml': `<worksheet xmlns="${MAIN}"><sheetData>${xml.join('')}</sheetData>${' '.repeat(padding)}</worksheet>`,
  });
}

const words = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
const longs = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);

function zip(files: Record<string, string>) {
  let [entries, listing] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [name, text] of Object.entries(files)) {
    const packed = deflateRawSync(text);
    const common = [words(20, 0, 8, 0, 0), longs(crc32(text), packed.length, text.length), words(name.length, 0)];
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
