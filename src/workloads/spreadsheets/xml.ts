// Walks through an XML file from start to end. It builds no tree, so a large sheet takes little memory.

import { Parser } from 'saxen';

const MAX_DEPTH = 200;

export type Attributes = (name: string) => string | undefined;

/** Elements and attributes are named without their prefixes: `table:table-row` is `table-row`. */
export interface Visitor {
  /** Returning 'skip' passes over all that is inside the element, and over its end. */
  open(name: string, attribute: Attributes, parent: string): 'skip' | undefined;
  close?(name: string): void;
  text?(text: string, parent: string): void;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

export const isTrue = (value: string | undefined): boolean => value === '1' || value === 'true';

export function walkXml(xml: string, visitor: Visitor): void {
  const parser = new Parser();
  const path: string[] = [];
  let skippedDepth = 0;
  const onText = (text: string): void => {
    if (skippedDepth === 0) visitor.text?.(text, path.at(-1) ?? '');
  };
  parser.on('openTag', (fullName, readAttributes, decode) => {
    if (path.length + skippedDepth > MAX_DEPTH) throw new Error('its elements are nested too deeply');
    const name = withoutPrefix(fullName);
    const attribute: Attributes = (wanted) => {
      const all = readAttributes();
      for (const key in all) if (withoutPrefix(key) === wanted) return decode(all[key] ?? '');
      return undefined;
    };
    if (skippedDepth > 0 || visitor.open(name, attribute, path.at(-1) ?? '') === 'skip') skippedDepth++;
    else path.push(name);
  });
  parser.on('closeTag', () => {
    if (skippedDepth > 0) skippedDepth--;
    else {
      const name = path.pop() ?? '';
      visitor.close?.(name);
    }
  });
  parser.on('text', (text, decode) => onText(decode(text)));
  parser.on('cdata', onText);
  parser.parse(xml);
  if (path.length + skippedDepth > 0) throw new Error('unexpected end of file');
}
