// Turns a cell of an .ods file into text. The file holds both the cell's value and what was shown for it.

import { dateText, numberText, percentText, timeText, withWords } from './number-formats.js';
import type { Attributes } from './xml.js';

export interface Stored {
  readonly type?: string;
  readonly value?: string;
  readonly formula?: string;
}

const NUMBER_TYPES = ['float', 'currency', 'percentage'];
/** An error or a truth value may have a number stored with it, which must not be used. */
const NO_NUMBER = /^(#[A-Z/0]+[!?]?|Err:\d+|TRUE|FALSE)$/;
const SHOWN_NUMBER = /^(\D*?)[-−]?([.,]?\d(?:[\d.,'’\s]*\d)?(?:E[-+]?\d+)?)(\D*)$/;
const DURATION = /^-?P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;

export function storedIn(attribute: Attributes): Stored {
  const type = attribute('value-type');
  const value = type && attribute(NUMBER_TYPES.includes(type) ? 'value' : `${type}-value`);
  return { type, value, formula: attribute('formula') };
}

export function textOf({ type, value, formula }: Stored, paragraphs: readonly string[]): string {
  const shown = paragraphs.join('\n');
  if (NO_NUMBER.test(shown)) return shown;
  if (!value) {
    const isUncalculated =
      formula && (paragraphs.length === 0 ? value === undefined : !shown && NUMBER_TYPES.includes(type ?? ''));
    // A formula is stored as in `of:=[.A1]+[.B1]`.
    return isUncalculated ? `=${formula.replace(/^(\w+:)?=|\[\.|\]|(?<=:)\./g, '')}` : shown;
  }
  switch (type) {
    case 'float':
    case 'currency':
      return Number.isFinite(Number(value)) ? numberWithUnit(Number(value), shown) : value;
    case 'percentage':
      return percentText(Number(value));
    case 'date':
      return dateText(value);
    case 'time': {
      const [, days = 0, hours = 0, minutes = 0, seconds = 0] = DURATION.exec(value) ?? [];
      return timeText(((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds));
    }
    case 'boolean':
      return value.toUpperCase();
    default:
      return shown || value;
  }
}

/** The number comes from the value, since what is shown may be rounded. The unit comes from what is shown. */
function numberWithUnit(value: number, shown: string): string {
  const [, before = '', digits = '', after = ''] = SHOWN_NUMBER.exec(shown.slice(0, 255)) ?? [];
  if (!/\p{L}/u.test(after)) return withWords(before, value, '');
  // A format may show 1500 as 1.5 s. Either a point or a comma may be the decimal mark.
  const readings = [digits.replace(/[^\d.E+-]/g, ''), digits.replace(/[^\d,E+-]/g, '').replace(',', '.')];
  const scales = [1, 1e3, 1e6, 1e9].filter((scale) =>
    readings.some((reading) => Math.abs(Math.abs(value) / scale - Number(reading)) <= halfOfLastDigit(reading)),
  );
  // In `1,500 ms` both readings fit, and the unscaled one is by far the likelier.
  const [scale] = scales;
  return scale ? withWords(before, value / scale, after) : `${numberText(value)} shown as ${shown}`;
}

const halfOfLastDigit = (number: string): number => 0.5001 / 10 ** (number.split('.')[1]?.length ?? 0);
