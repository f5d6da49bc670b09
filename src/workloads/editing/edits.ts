// The changes that a user can make to a draft. Each returns a new draft, which shares the rows that did not change.

import { toThreeDecimals } from '../../abi/time-scale.js';
import type { PolicyType } from '../../sched/policy.js';
import { finish } from '../simulate.js';
import { columnOf, isWork } from '../tables/headings.js';
import { lettersFor } from '../tables/jobs.js';
import { COLUMNS, type Column } from '../tables/table.js';
import { MAX_JOBS } from '../workload.js';
import { type Draft, HEADER, type Place } from './draft.js';
import { isFault } from './fault.js';
import { nudgedCell, nudgedSetting, stepThrough } from './nudge.js';
import { readRows } from './read-rows.js';
import { OF_POLICY, policySettings } from './setting-texts.js';
import { defaultOf } from './settings.js';

export function textAt(draft: Draft, place: Place, policies?: readonly PolicyType[]): string {
  if ('setting' in place) return draft.settings[place.setting] ?? defaultOf(draft, place.setting, policies);
  const { row, column } = place;
  return (row === HEADER ? (draft.columns[column] ?? draft.headings[column]) : draft.rows[row]?.[column]) ?? '';
}

export function withText(draft: Draft, place: Place, text: string, policies?: readonly PolicyType[]): Draft {
  if ('setting' in place) {
    if (place.setting === 'policy') return withPolicy(draft, text, policies);
    return { ...draft, settings: { ...draft.settings, [place.setting]: text } };
  }
  const { row, column } = place;
  if (column < 0 || column >= draft.columns.length) return draft;
  if (row === HEADER) return withHeading(draft, column, text);
  const cells = draft.rows[row]?.with(column, text);
  if (!cells) return draft;
  // A burst beside the steps must be their total, so it follows them.
  const burst = draft.columns.indexOf('burst');
  const total = draft.columns[column] === 'steps' && cells[burst] ? cpuTimeIn(text) : '';
  return { ...draft, rows: draft.rows.with(row, total ? cells.with(burst, total) : cells) };
}

/** A policy's own settings mean something else to another policy, so they go with it. */
function withPolicy(draft: Draft, text: string, policies?: readonly PolicyType[]): Draft {
  const changes = text.trim() ? policySettings(text, policies) : { policy: text };
  const isSame = changes.policy === draft.settings.policy && Object.keys(changes).length === 1;
  const kept = Object.entries(draft.settings).filter(([key]) => isSame || !key.startsWith(OF_POLICY));
  return { ...draft, settings: { ...Object.fromEntries(kept), ...changes } };
}

function withHeading(draft: Draft, at: number, text: string): Draft {
  const named = COLUMNS.find((column) => column === text.trim().toLowerCase());
  const old = draft.headings[at] ?? '';
  // A heading that was not understood is kept beside the name, since it may give the column's unit.
  const kept = columnOf(old) ? '' : old;
  const heading = named ? kept : text;
  return { ...withKind(draft, at, named ?? columnOf(text)), headings: draft.headings.with(at, heading) };
}

/** A burst of 5 and the step `cpu 5` mean the same, so the cells are rewritten to suit the column. */
function withKind(draft: Draft, at: number, kind: Column | undefined): Draft {
  const columns = draft.columns.with(at, kind);
  if ((kind === 'steps') === (draft.columns[at] === 'steps')) return { ...draft, columns };
  const rewrite = kind === 'steps' ? asSteps : (text: string): string => text.replace(/^cpu ([\d.]+)$/, '$1');
  return { ...draft, columns, rows: draft.rows.map((row) => row.with(at, rewrite(row[at] ?? ''))) };
}

const asSteps = (burst: string): string => burst.replace(/^[\d.]+$/, 'cpu $&');

function cpuTimeIn(steps: string): string {
  const times = [...steps.matchAll(/(?<!\S)cpu\s+([\d.]+)/gi)].map(([, time]) => Number(time));
  return String(toThreeDecimals(times.reduce((sum, time) => sum + time, 0)) || '');
}

/** Moves a number up or down, or a choice to the next or the previous one. */
export function nudged(draft: Draft, place: Place, by: 1 | -1, policies?: readonly PolicyType[]): Draft {
  if ('setting' in place) return withText(draft, place, nudgedSetting(draft, place.setting, by, policies), policies);
  const { row, column } = place;
  if (column < 0 || column >= draft.columns.length) return draft;
  if (row === HEADER) {
    const own = draft.columns[column];
    const free = COLUMNS.filter((kind) => kind === own || !draft.columns.includes(kind));
    return withKind(draft, column, stepThrough([undefined, ...free], own, by));
  }
  const text = nudgedCell(draft, row, column, by);
  if (text === textAt(draft, place)) return draft;
  const next = withText(draft, place, text);
  const read = finish(readRows({ ...next, rows: next.rows.slice(row, row + 1) }));
  const marked = isFault(read) ? read.place : undefined;
  return marked && 'row' in marked && marked.row !== HEADER && marked.column === column ? draft : next;
}

/** What a new job has when there is no job to copy. */
const FIRST_VALUES: Partial<Record<Column, string>> = { arrival: '0', burst: '1', steps: 'cpu 1' };

/** The new job is a copy of the last one under another name, unless that one has a fault. */
export function withJobAdded(draft: Draft): Draft {
  const { columns, rows } = draft;
  if (rows.length >= MAX_JOBS) return draft;
  const last = isFault(finish(readRows({ ...draft, rows: rows.slice(-1) }))) ? undefined : rows.at(-1);
  const cells = columns.map((column, at) => {
    if (column === 'name') return freshName(rows.map((row) => row[at]?.trim() ?? ''));
    return column ? (last?.[at] ?? FIRST_VALUES[column] ?? '') : '';
  });
  return { ...draft, rows: [...rows, cells] };
}

/** Goes on with a series such as P1, P2. Other jobs get letters, as do those whose name is empty. */
function freshName(names: readonly string[]): string {
  const taken = new Set(names.map((name, row) => name || lettersFor(row)));
  const [, prefix, number] = /^(\D*)(\d{1,9})$/.exec(names.at(-1) ?? '') ?? [];
  for (let count = 0; ; count++) {
    const name = prefix === undefined ? lettersFor(count) : `${prefix}${Number(number) + 1 + count}`;
    if (!taken.has(name)) return name;
  }
}

export const withJobRemoved = (draft: Draft, row: number): Draft => ({
  ...draft,
  rows: draft.rows.filter((_, index) => index !== row),
});

/** Adds an empty column of the next kind that the table lacks. */
export function withColumnAdded(draft: Draft): Draft {
  const kind = COLUMNS.find((column) => !draft.columns.includes(column));
  if (!kind) return draft;
  const rows = draft.rows.map((row) => [...row, '']);
  return { ...draft, columns: [...draft.columns, kind], headings: [...draft.headings, ''], rows };
}

/** If the burst or the steps go, the other of the two is filled in from them, so that every job still has work. */
export function withColumnRemoved(draft: Draft, column: number): Draft {
  const without = <Item>(items: readonly Item[]): Item[] => items.filter((_, at) => at !== column);
  const kind = draft.columns[column];
  const other = isWork(kind) ? draft.columns.indexOf(kind === 'burst' ? 'steps' : 'burst') : -1;
  const convert = kind === 'burst' ? asSteps : cpuTimeIn;
  const rows = draft.rows.map((row) =>
    without(other < 0 || row[other]?.trim() ? row : row.with(other, convert(row[column] ?? ''))),
  );
  return { ...draft, columns: without(draft.columns), headings: without(draft.headings), rows };
}
