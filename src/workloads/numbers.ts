// Whole numbers as spreadsheets write them: 3, 3.0, 3,0, 1,200, 1 200, 1E+03, 5 ms.

/** Returns the number, or what is wrong with the cell. `separator` hints at the sheet's decimal mark. */
export function readWhole(cell: string, separator: string): number | string {
  const text = cell
    .normalize('NFKC')
    .replace(/^'|\s*(ms|ticks?)$/gi, '')
    .replace(/^\u2212|^\((?=.*\)$)/, '-')
    .replace(/^(-.*)\)$/, '$1')
    .replace(/(?<=\d)[ '’](?=\d{3}(\D|$))/g, '');
  const oneMark = /^[1-9]\d{0,2}[.,]\d{3}$/.test(text);
  if (oneMark && separator !== ',') return 'could be thousands or a decimal; write it with digits only';
  const value = Number(withDecimalPoint(text));
  if (!/^[-+]?[\d.,]*\d[\d.,]*(e[-+]?\d+)?$/i.test(text) || Number.isNaN(value)) return 'is not a number';
  if (value < 0) return 'is negative';
  return Number.isInteger(value) ? Math.abs(value) : 'is fractional; it must be a whole number';
}

function withDecimalPoint(text: string): string {
  if (/^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text)) return text.replaceAll(',', '');
  if (/^[-+]?[1-9]\d{0,2}(\.\d{3})+(\.\d{3}|,\d*)$/.test(text)) return text.replaceAll('.', '').replace(',', '.');
  return text.replace(',', '.');
}
