// Reads a table from a JSON list of objects, alone or as the one list in an object.

import { messageOf } from '../../../abi/system-error.js';
import { printable } from '../../../abi/text.js';
import { WorkloadError } from '../../workload.js';
import { type Grid, tidyCell } from '../grid.js';

export const isJson = (text: string): boolean => /^\s*(\[\s*[{\]]|\{\s*")/.test(text);

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function jsonGrid(text: string, first: number): Grid {
  const { jobs, beside } = listIn(text);
  const keys = [...new Set(jobs.flatMap(Object.keys))];
  // The brace that opens each job gives it its line.
  const openings = text.slice(Math.max(0, text.search(/\[\s*\{/))).split('{');
  let line = first + text.slice(0, Math.max(0, text.search(/\[\s*\{/))).split('\n').length - 1;
  const rows = jobs.map((job, index) => {
    line += (openings[index] ?? '').split('\n').length - 1;
    return { line, cells: keys.map((key) => cellOf(job[key])) };
  });
  const around = beside.map(([key, value]) => ({
    line: first + text.slice(0, Math.max(0, text.indexOf(JSON.stringify(key)))).split('\n').length - 1,
    cells: [`${key}: ${cellOf(value)}`],
  }));
  return { shape: 'a JSON list', hasDecimalPoint: true, rows: [{ line: first, cells: keys }, ...rows], around };
}

/** `beside` is what else the object around the list holds. */
function listIn(text: string): { jobs: Record<string, unknown>[]; beside: [string, unknown][] } {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new WorkloadError(`not valid JSON: ${printable(messageOf(error))}`);
  }
  const entries = isRecord(value) ? Object.entries(value) : [];
  const lists = entries.map(([, each]) => each).filter((each) => Array.isArray(each) && each.some(isRecord));
  const [list, other] = isRecord(value) ? lists : [value];
  if (other || !Array.isArray(list) || !list.every(isRecord))
    throw new WorkloadError('the JSON must be one list of objects, such as [{"name": "A", "burst": 3}]');
  return { jobs: list, beside: entries.filter(([, each]) => each !== list) };
}

function cellOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(cellOf).join('; ');
  return isRecord(value) ? JSON.stringify(value) : tidyCell(String(value ?? ''));
}
