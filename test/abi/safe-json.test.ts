import { expect, test } from 'vitest';
import { safeJson } from '../../src/abi/json.js';
import { printable } from '../../src/abi/text.js';

test('DEL, C1 controls, bidi controls and line separators are escaped', () => {
  expect(safeJson({ 'k\x7f': ['\x9b2J', '\u202eA\u2028\u2029', '\x1b'] })).toBe(
    '{"k\\u007f":["\\u009b2J","\\u202eA\\u2028\\u2029","\\u001b"]}',
  );
});

test('every character parses back unchanged, and none that is unsafe is written', () => {
  const text = Array.from({ length: 0x10000 }, (_, code) => `\\${String.fromCharCode(code)}`).join('');
  const json = safeJson(text);
  expect(JSON.parse(json) === text).toBe(true);
  expect(printable(json) === json).toBe(true);
});

test('other text is written as JSON.stringify writes it', () => {
  const value = { name: 'Zoë 進程 🙂', times: [1.5, null], absent: undefined };
  expect(safeJson(value)).toBe(JSON.stringify(value));
});
