import { describe, expect, test } from 'vitest';
import { isWorkbook, workbookGrid } from '../../../src/workloads/spreadsheets/workbook.js';
import { ods, odsRow, sheetData, workbook, xlsx, zip } from '../../support/workbook.js';

const JOBS = [
  ['name', 'burst'],
  ['A', 3],
  ['B', 4],
];
const READ = ['name|burst', 'A|3', 'B|4'];

async function read(bytes) {
  const { rows, notes } = await workbookGrid(bytes);
  return { rows: rows.map(({ cells }) => cells.join('|')), notes };
}
const rowsOf = async (bytes) => (await read(bytes)).rows;
const odsRows = (rows) => rows.map((row) => odsRow(row)).join('');

describe.each([
  ['.xlsx', sheetData, (sheets, hidden = []) => xlsx(sheets, { hidden })],
  ['.ods', odsRows, ods],
])('%s', (_, sheet, book) => {
  test('a table at B2 has no empty columns, and keeps its line numbers', async () => {
    const bytes = book({ S: sheet([['Exercise 1'], ...JOBS.map((row) => [null, ...row])]), Blank: sheet([]) });
    expect(isWorkbook(bytes)).toBe(true);
    expect(await read(bytes)).toEqual({ rows: ['Exercise 1|', ...READ], notes: [] });
    expect((await workbookGrid(bytes)).rows.map(({ line }) => line)).toEqual([1, 2, 3, 4]);
  });

  test('the first visible sheet with a number is read, and the others are named', async () => {
    const sheets = { Old: sheet([[1]]), Blank: sheet([]), Cover: sheet([['Hello']]), Jobs: sheet(JOBS) };
    const long = sheet(Array.from({ length: 11_000 }, () => [1]));
    expect(await read(book({ ...sheets, Long: long }, ['Old']))).toEqual({
      rows: READ,
      notes: [expect.stringContaining("only the sheet 'Jobs' is read, not 'Old' (hidden), 'Cover', 'Long';")],
    });
    await expect(read(book({ Long: long }))).rejects.toThrow('limit of 10,000 jobs');
  });

  test('a workbook with nothing to read says why', async () => {
    await expect(read(book({ S: sheet([]) }))).rejects.toThrow('the workbook is empty');
    await expect(read(book({ S: sheet(JOBS), T: sheet([]) }, ['S']))).rejects.toThrow("'S' (hidden)");
  });

  test('rounding dust goes, and real decimals stay', async () => {
    const values = [0.1 + 0.2, 0.3 - 0.1 - 0.2, 1000.1 - 1000, 2.0000000000000004, 9_999_999.125, 0.00025];
    expect(await rowsOf(book({ S: sheet([values]) }))).toEqual(['0.3|0|0.1|2|9999999.125|0.00025']);
  });

  test('a lone cell far to the right or below is named, and is no job', async () => {
    const rows = [[...JOBS[0], ...Array(23).fill(null), 'x'], ...JOBS.slice(1), ...Array(30).fill([]), [null, 7]];
    expect(await read(book({ S: sheet(rows) }))).toEqual({
      rows: READ,
      notes: ["cells far from the table are not read: Z1 'x', B34 '7'"],
    });
  });

  test('an empty column inside the table keeps its place', async () => {
    expect(await rowsOf(book({ S: sheet([['A', null, 3]]) }))).toEqual(['A||3']);
  });

  test('a file that is cut off is refused', async () => {
    await expect(read(book({ S: sheet(JOBS) }).subarray(0, 200))).rejects.toThrow('damaged or cut off');
    await expect(read(book({ S: `${sheet(JOBS)}<open>` }))).rejects.toThrow('damaged or cut off');
  });
});

describe('cells of .xlsx', () => {
  const merged = (rows, ...ranges) =>
    xlsx({
      S: `${sheetData(rows)}<mergeCells>${ranges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`,
    });

  test('a merged value counts for all that it spans, and a merged title once', async () => {
    const rows = [['Week 3'], ['name', 'arrival', 'burst'], ['A', 2, 8], ['B', 9, 4], ['C', 5]];
    expect(await read(merged(rows, 'A1:C1', 'B3:B4', 'B5:C5'))).toEqual({
      rows: ['Week 3||', 'name|arrival|burst', 'A|2|8', 'B|2|4', 'C|5|5'],
      notes: ["values under a merged cell are not read: B4 '9'"],
    });
  });

  test('cells that are merged only to be larger are read once', async () => {
    const rows = [['name', null, 'burst'], ['A', null, 3], [], ['B', null, 4]];
    expect(await rowsOf(merged(rows, 'A1:B1', 'A2:B3', 'C2:C3', 'A4:B4', 'C4:XFD1048576'))).toEqual([
      'name||burst',
      'A||3',
      'B||4',
    ]);
  });

  test('hidden rows and columns are read and named', async () => {
    const data = sheetData([
      ['name', 'old', 'burst'],
      ['A', 1, 3],
      ['X', 1, 9],
      ['B', 1, 4],
    ]);
    const xml = `<cols><col min="2" max="2" hidden="1"/></cols>${data.replace('<row r="3"', '<row r="3" hidden="true"')}`;
    expect(await read(xlsx({ S: xml }))).toEqual({
      rows: ['name|old|burst', 'A|1|3', 'X|1|9', 'B|1|4'],
      notes: [expect.stringContaining('rows are read too: 3;'), expect.stringContaining('columns are read too: B;')],
    });
  });

  test('the last cell of a sheet takes no more room than another', async () => {
    const xml = sheetData(JOBS).replace('</sheetData>', '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>$&');
    expect(await read(xlsx({ S: xml }))).toEqual({ rows: READ, notes: [expect.stringContaining("XFD1048576 '1'")] });
  });

  test.each([
    ['t="e"', '<f>1/0</f><v>#DIV/0!</v>', '#DIV/0!'],
    ['', '<f>A1+B1</f><v/>', '=A1+B1'],
    ['', '<f t="shared" si="0"/>', '=(a copied formula)'],
    ['', '<f>A1-1</f><v>0</v>', '0'],
    ['t="str"', '<f>""</f><v></v>', ''],
    ['t="b"', '<v>1</v>', 'TRUE'],
    ['t="s"', '<v>1</v>', 'R&D 1'],
  ])('the cell %s %s is %j', async (attributes, xml, text) => {
    const texts = '<si><t/></si><si><r><t>R&amp;D</t></r><r><t>_x0020_1</t></r><rPh><t>no</t></rPh></si>';
    expect(await rowsOf(xlsx({ S: sheetData([[1, { attributes, xml }]]) }, { texts }))).toEqual([
      text ? `1|${text}` : '1',
    ]);
  });

  test('the zeros of formulas that were never calculated are not values', async () => {
    const book = (...values) =>
      xlsx(
        { S: sheetData([values.map((value) => ({ xml: `<f>Z9</f><v>${value}</v>` }))]) },
        { settings: '<calcPr fullCalcOnLoad="1"/>' },
      );
    expect(await rowsOf(book(0, 0))).toEqual(['=Z9|=Z9']);
    expect(await rowsOf(book(0, 2))).toEqual(['0|2']);
  });

  test.each([
    ['0 "ms"', 5, '5 ms'],
    [String.raw`#,##0\ \m\s`, 1500, '1500 ms'],
    ['General" s"', 1.5, '1.5 s'],
    ['[Red]0.0"s";-0.0"s"', -2, '-2 s'],
    ['[&gt;=1000]0.0,"s";0"ms"', 1500, '1.5 s'],
    ['[&gt;=1000]0.0,"s";0"ms"', 999, '999 ms'],
    ['"P"0', 1, 'P1'],
    ['0', 2.5, '2.5'],
    ['0.00E+00', 1200, '1200'],
    ['_($* #,##0_);_($* (#,##0);_($* "-"??_);_(@_)', 0, '0'],
    ['@', 4, '4'],
    [9, 0.07, '7%'],
    [14, 46_085, 'the date 2026-03-04'],
    ['[$-409]d-mmm;@', 46_085, 'the date 2026-03-04'],
    [20, 0.375, 'the time 9:00:00'],
    ['mm:ss.0', 90 / 86_400, 'the time 0:01:30'],
    ['[m]', 90 / 1440, 'the time 1:30:00'],
  ])('the format %s makes %d into %s', async (format, value, text) => {
    const sheet = sheetData([[{ attributes: 's="1"', xml: `<v>${value}</v>` }]]);
    expect(await rowsOf(xlsx({ S: sheet }, { formats: [format] }))).toEqual([text]);
  });
});

describe('cells of .ods', () => {
  const float = (value) => `office:value-type="float" office:value="${value}"`;

  test.each([
    [float(2.25), '2,3<text:s/>ms', '2.25 ms'],
    [float(1500), '1,500 ms', '1500 ms'],
    [float(1520), '1.5s', '1.52 s'],
    [float(1), 'P1', 'P1'],
    [float(0), '#REF!', '#REF!'],
    ['office:value-type="string" office:string-value="" table:formula="of:=1/0"', '#DIV/0!', '#DIV/0!'],
    ['table:formula="of:=SUM([.A1:.B1])"', undefined, '=SUM(A1:B1)'],
    ['office:value-type="percentage" office:value="0.07"', '7%', '7%'],
    ['office:value-type="date" office:date-value="2026-03-04"', '3/4', 'the date 2026-03-04'],
    ['office:value-type="time" office:time-value="PT00H05M00S"', '00:05', 'the time 0:05:00'],
  ])('the cell %s shown as %s is %s', async (attributes, shown, text) => {
    const xml = shown ? `<text:p>${shown}</text:p>` : '';
    expect(await rowsOf(ods({ S: odsRow([1, { attributes, xml }]) }))).toEqual([`1|${text}`]);
  });

  test('repeated, merged, hidden and commented cells', async () => {
    const xml = [
      '<table:table-column table:number-columns-repeated="3"/><table:table-column table:visibility="collapse"/>',
      odsRow(
        ['A', { attributes: `${float(2)} table:number-columns-repeated="3"`, xml: '' }],
        'table:number-rows-repeated="2"',
      ),
      odsRow(['X', 9, 9], 'table:visibility="filter"'),
      odsRow(['B', { attributes: `${float(5)} table:number-rows-spanned="2"`, xml: '' }, 1]),
      odsRow([{ xml: '<office:annotation><text:p>was D</text:p></office:annotation><text:p>C</text:p>' }, null, 7]),
      odsRow(
        [{ attributes: 'table:number-columns-repeated="16384"', xml: '' }],
        'table:number-rows-repeated="1048000"',
      ),
    ];
    expect(await read(ods({ S: xml.join('') }))).toEqual({
      rows: ['A|2|2|2', 'A|2|2|2', 'X|9|9|', 'B|5|1|', 'C|5|7|'],
      notes: ['rows are read too: 3;', 'columns are read too: D;', 'comments'].map((part) =>
        expect.stringContaining(part),
      ),
    });
  });

  test('a small file that repeats a value over the whole sheet is refused', async () => {
    const cell = { attributes: `${float(1)} table:number-columns-repeated="1024"`, xml: '' };
    await expect(read(ods({ S: odsRow([cell], 'table:number-rows-repeated="1048576"') }))).rejects.toThrow(
      'over 500,000 cells',
    );
  });
});

test.each([
  ['.xls', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1), 'such as .xls'],
  ['.numbers', zip({ 'Index/Document.iwa': 'x' }), 'Apple Numbers'],
  ['.xlsb', zip({ 'xl/workbook.bin': 'x' }), '.xlsb'],
  ['.docx', zip({ 'word/document.xml': '<a/>' }), 'Word'],
  ['.zip', zip({ 'jobs.csv': 'burst\n1' }), 'no .xlsx or .ods workbook'],
  ['a locked .ods', zip({ 'content.xml': 'x', 'META-INF/manifest.xml': '<m:encryption-data/>' }), 'password'],
])('%s is refused by name', async (_, bytes, cause) => {
  expect(isWorkbook(bytes)).toBe(true);
  await expect(read(bytes)).rejects.toThrow(cause);
});

test('a file that is larger than its archive declares is refused', async () => {
  const bytes = workbook(JOBS, 100_000);
  bytes.writeUInt32LE(1000, bytes.lastIndexOf('PK\x01\x02') + 24);
  await expect(read(bytes)).rejects.toThrow('damaged');
});
