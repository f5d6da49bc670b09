// Reads the parts of an .xlsx workbook that all its sheets share: their list, the texts and the number formats.

import type { Archive } from './archive.js';
import { type Epoch, type Format, parseFormat } from './number-formats.js';
import type { Sheet, Tab } from './sheet.js';
import { readSheet, type Shared } from './xlsx-sheet.js';
import { isTrue, walkXml } from './xml.js';

const LIMIT_IN_MIB = 16;
/** A sheet of more bytes than this is not unpacked just to see whether it is empty. */
const SMALL_SHEET = 20_000;
const MAX_SHEETS = 1000;
const MAX_STYLES = 100_000;

/** Excel stores its own formats by number alone. Each entry is the first number, the last, and a code of their kind. */
const BUILT_IN_FORMATS: readonly (readonly [number, number, string])[] = [
  [9, 10, '0%'],
  [14, 17, 'yyyy-mm-dd'],
  [18, 21, 'h:mm:ss'],
  [22, 22, 'yyyy-mm-dd'],
  [27, 36, 'yyyy-mm-dd'],
  [45, 47, 'h:mm:ss'],
  [50, 58, 'yyyy-mm-dd'],
];

/** One file's reference to another. */
interface Link {
  readonly type: string;
  readonly path: string;
}

export function xlsxTabs(archive: Archive): Tab[] {
  const read = (path: string): string => archive.text(path, LIMIT_IN_MIB);
  const path = pathOf('officeDocument', linksOf(archive, '')) ?? 'xl/workbook.xml';
  if (!archive.has(path)) return [];
  const links = linksOf(archive, path);
  const readLinked = (type: string): string => {
    const linked = pathOf(type, links) ?? `xl/${type}.xml`;
    return archive.has(linked) ? read(linked) : '<none/>';
  };

  const listed: { name: string; isHidden: boolean; path: string }[] = [];
  let epoch: Epoch = 1900;
  let asksToCalculate = false;
  walkXml(read(path), {
    open(name, attribute, parent): undefined {
      if (name === 'workbookPr' && isTrue(attribute('date1904'))) epoch = 1904;
      if (name === 'calcPr') asksToCalculate = isTrue(attribute('fullCalcOnLoad'));
      if (parent !== 'sheets') return;
      const link = links.get(attribute('id') ?? '');
      if (!link) throw new Error('a sheet is missing');
      const isHidden = /hidden/i.test(attribute('state') ?? '');
      if (listed.push({ name: attribute('name') ?? '', isHidden, path: link.path }) > MAX_SHEETS)
        throw new Error(`it lists over ${MAX_SHEETS} sheets`);
    },
  });

  const texts = readTexts(readLinked('sharedStrings'));
  const shared: Shared = { texts, formats: readFormats(readLinked('styles'), epoch), asksToCalculate };
  let latest: { path: string; sheet: Sheet } | undefined;
  return listed.map(({ name, isHidden, path }) => ({
    name,
    isHidden,
    isEmpty: () => archive.sizeOf(path) <= SMALL_SHEET && !/<(\w+:)?(v|f|is|drawing)[\s>]/.test(read(path)),
    read() {
      if (latest?.path !== path) latest = { path, sheet: readSheet(read(path), shared) };
      return latest.sheet;
    },
  }));
}

const pathOf = (type: string, links: ReadonlyMap<string, Link>): string | undefined =>
  [...links.values()].find((link) => link.type.endsWith(`/${type}`))?.path;

/** The links of `xl/workbook.xml` are in `xl/_rels/workbook.xml.rels`, and are relative to `xl/`. */
function linksOf(archive: Archive, path: string): Map<string, Link> {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const list = `${folder}_rels/${path.slice(folder.length)}.rels`;
  const links = new Map<string, Link>();
  if (!archive.has(list)) return links;
  walkXml(archive.text(list, LIMIT_IN_MIB), {
    open(name, attribute): undefined {
      if (name !== 'Relationship') return;
      const target = (attribute('Target') ?? '').replace(/^\.\//, '');
      const path = target.startsWith('/') ? target.slice(1) : folder + target;
      links.set(attribute('Id') ?? '', { type: attribute('Type') ?? '', path });
    },
  });
  return links;
}

/** Cells refer to these texts by their index. */
function readTexts(xml: string): string[] {
  const texts: string[] = [];
  walkXml(xml, {
    open(name) {
      if (name === 'si') texts.push('');
      // This element says how a Japanese text is pronounced.
      return name === 'rPh' ? 'skip' : undefined;
    },
    text(text, parent) {
      if (parent === 't') texts[texts.length - 1] += text;
    },
  });
  return texts;
}

/** The number format of each style. Cells refer to styles by their index. */
function readFormats(xml: string, epoch: Epoch): Format[] {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  walkXml(xml, {
    open(_name, attribute, parent): undefined {
      if (parent === 'numFmts') codes.set(Number(attribute('numFmtId')), attribute('formatCode') ?? '');
      if (parent === 'cellXfs' && ids.push(Number(attribute('numFmtId'))) > MAX_STYLES)
        throw new Error(`it lists over ${MAX_STYLES} styles`);
    },
  });
  const builtIn = (id: number): string => BUILT_IN_FORMATS.find(([from, to]) => from <= id && id <= to)?.[2] ?? '';
  const formats = new Map([...new Set(ids)].map((id) => [id, parseFormat(codes.get(id) ?? builtIn(id), epoch)]));
  return ids.flatMap((id) => formats.get(id) ?? []);
}
