// Reads numbers as spreadsheets write them: 3, 3.0, 3,5, 1,200, 1 200, 1E+03.

/** Returns the number, or what is wrong with the cell. */
export function readNumber(cell: string, hasDecimalPoint: boolean): number | string {
  // Normalising would turn a footnote's mark, or a power, into one more digit.
  if (/\p{No}/u.test(cell)) return 'is not a plain number';
  const text = cell
    .normalize('NFKC')
    .replace(/^'/, '')
    .replace(/^\u2212|^\((?=.*\)$)/, '-')
    .replace(/^(-.*)\)$/, '$1')
    .replace(/(?<=\d)[ '’](?=\d{3}(\D|$))/g, '');
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text) && !hasDecimalPoint)
    return `could be thousands or a decimal; write ${text.replace(/[.,]/, '')} or ${text}0`;
  const value = Number(withDecimalPoint(text));
  if (!/^[-+]?[\d.,]*\d[\d.,]*(e[-+]?\d+)?$/i.test(text) || Number.isNaN(value)) return 'is not a number';
  return value < 0 ? 'is negative' : Math.abs(value);
}

function withDecimalPoint(text: string): string {
  if (/^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text)) return text.replaceAll(',', '');
  if (/^[-+]?[1-9]\d{0,2}(\.\d{3})+(\.\d{3}|,\d*)$/.test(text)) return text.replaceAll('.', '').replace(',', '.');
  return text.replace(',', '.');
}
