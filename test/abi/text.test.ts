import { expect, test } from 'vitest';
import { byteLength, decodeWindows1252, encode } from '../../src/abi/text.js';

test('byteLength counts what encode returns, at every boundary and for lone surrogates', () => {
  const pieces = ['', 'a', '\x7f', '\x80', '\u07ff', '\u0800', '\uffff', '\u{10000}', '\u{10ffff}', '\ud800', '\udc00'];
  for (const a of pieces) for (const b of pieces) expect(byteLength(a + b)).toBe(encode(a + b).length);
});

test('Windows-1252 differs from Latin-1 only from 0x80 to 0x9f', () => {
  const bytes = Uint8Array.of(0xff, 0xfe, 0, 0x41, 0x7f, 0x80, 0x81, 0x93, 0x9f, 0xa0, 0xe9);
  expect(decodeWindows1252(bytes)).toBe('ÿþ\0A\x7f€\x81“Ÿ\xa0é');
});
