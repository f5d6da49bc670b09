const utf16 = (text: string) => Buffer.from(text, 'utf16le');

/** A text that ends in a newline, as people's editors save it. */
export const SAVED_FORMS: [string, (text: string) => Buffer][] = [
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16BE', (text) => utf16(`\ufeff${text}`).swap16()],
  ['UTF-16 without a mark', utf16],
  ['no final newline', (text) => Buffer.from(text.trimEnd())],
  ['blank lines', (text) => Buffer.from(text.replaceAll('\n', '\n\n'))],
];
