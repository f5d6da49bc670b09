// Draws the editor's table of jobs, with the first policy's result for each job beside it.

import type { ReactNode } from 'react';
import { clickable, joinLines, type Line, muted, type Span, spaces, span } from '../../text/line.js';
import { shortened, textWidth } from '../../text/width.js';
import type { Draft } from '../../workloads/editing/draft.js';
import type { Solution } from '../../workloads/editing/solve.js';
import { isPeriodic } from '../../workloads/workload.js';
import { type Frame, inside, Panel } from '../draw/panel.js';
import { HEADER_ROW } from './cursor.js';
import type { Editor } from './editor.js';
import { fieldAt } from './field.js';

const LONGEST_NAME = 14;
const LONGEST_CELL = 44;
/** A long column, such as the steps, is cut to this width before another is left out. */
const NARROWEST = 12;

interface ResultColumn {
  readonly title: string;
  readonly values: readonly string[];
}

const resultsOfSolutions = new WeakMap<Solution, ResultColumn[]>();

function resultColumns(solution: Solution): ResultColumn[] {
  const [run] = solution.runs;
  const known = resultsOfSolutions.get(solution);
  if (known || !run) return known ?? [];
  const column = <Item,>(title: string, items: Iterable<Item>, value: (item: Item) => number | null): ResultColumn => ({
    title,
    values: Array.from(items, (item) => String(value(item) ?? '-')),
  });
  const columns = isPeriodic(run.tasks)
    ? [
        column('MISSED', run.taskResults, (task) => task.missed),
        column('WORST', run.taskResults, (task) => task.worstResponse),
      ]
    : [
        column('WAITED', run.jobResults, (job) => job.waiting),
        column('ENDED', run.jobResults, (job) => job.completion),
      ];
  resultsOfSolutions.set(solution, columns);
  return columns;
}

/** A column that is not used has a question mark before whatever the pasted table called it. */
const headingOf = ({ columns, headings }: Draft, column: number): string =>
  columns[column]?.toUpperCase() ?? `?${headings[column] ?? ''}`;

/** Each includes the two columns for the cursor's brackets. `rows` are the rows that count. */
function columnWidths(draft: Draft, rows: readonly (readonly string[])[]): number[] {
  return draft.columns.map((kind, column) => {
    const widest = Math.max(textWidth(headingOf(draft, column)), ...rows.map((row) => textWidth(row[column] ?? '')));
    return 2 + Math.min(kind === 'steps' ? LONGEST_CELL : LONGEST_NAME, widest);
  });
}

/** The width at which no cell of the first rows is cut off. */
export const wantedWidth = ({ draft }: Editor): number =>
  columnWidths(draft, draft.rows.slice(0, 50)).reduce((sum, width) => sum + width, 2);

export function JobsTable({ editor, frame }: { readonly editor: Editor; readonly frame: Frame }): ReactNode {
  const { draft, cursor, answers, scrolls } = editor;
  const { width, height } = inside(frame);
  const numbers = Array.from({ length: draft.rows.length + 1 }, (_, row) => row);
  const shown = scrolls.jobs.window(numbers, (row) => row, height - 1, Math.max(0, cursor.row));
  const natural = columnWidths(
    draft,
    shown.map((row) => draft.rows[row] ?? []),
  );
  const { columns, widths } = fitColumns(natural, Math.min(cursor.column, natural.length - 1), width);

  // A result stands beside a job only while it is that of the table on screen.
  const isCurrent = !answers.fault && answers.progress === undefined;
  let free = width - columns.reduce((sum, column) => sum + (widths[column] ?? 0), 0);
  const results = (isCurrent && answers.solution ? resultColumns(answers.solution) : []).filter(({ title }) => {
    free -= title.length + 2;
    return free >= 0 && columns.length === natural.length;
  });

  const drawRow = (row: number): Line => [
    ...columns.flatMap((column) => {
      const text = row === HEADER_ROW ? headingOf(draft, column) : (draft.rows[row]?.[column] ?? '');
      const kind = draft.columns[column];
      const isText = kind === 'name' || kind === 'steps' || kind === undefined;
      const value = { ...toneOf(draft, row, column), text };
      const field = fieldAt(editor, { row, column }, value, widths[column] ?? 0, isText);
      return clickable(field, { kind: 'cell', row, column });
    }),
    ...results.map(({ title, values }) =>
      muted(shortened(row === HEADER_ROW ? title : (values[row] ?? ''), title.length + 1).padStart(title.length + 2)),
    ),
  ];
  const lines = [
    drawRow(HEADER_ROW),
    ...shown.map((row) => (row < draft.rows.length ? drawRow(row) : buttons(editor))),
  ];
  const hidden = natural.length - columns.length;
  const more = [scrolls.jobs.note, hidden > 0 && `+${hidden} more ${hidden > 1 ? 'columns' : 'column'}`]
    .filter(Boolean)
    .join('  ');
  const notes = [draft.unit && `in ${draft.unit}`, draft.best === 'high' && 'largest priority wins']
    .filter(Boolean)
    .join(', ');
  return <Panel frame={frame} title="Jobs" detail={notes ? [muted(notes)] : []} lines={lines} more={more} />;
}

function toneOf({ columns }: Draft, row: number, column: number): Pick<Span, 'tone' | 'bold'> {
  if (row === HEADER_ROW) return { tone: columns[column] ? 'muted' : 'warn', bold: true };
  if (columns[column] === 'name') return { tone: row };
  return { tone: columns[column] ? undefined : 'muted' };
}

/** Chooses the columns that are shown, so that the cursor's is among them. The widest is narrowed first, unless the cursor is in it. */
function fitColumns(
  natural: readonly number[],
  cursorColumn: number,
  room: number,
): { columns: number[]; widths: number[] } {
  const total = natural.reduce((sum, width) => sum + width, 0);
  const widest = natural.indexOf(Math.max(...natural));
  const least = cursorColumn === widest ? room - (natural[0] ?? 0) : NARROWEST;
  const widths = natural.map((width, column) =>
    column === widest ? Math.min(width, room, Math.max(least, NARROWEST, width - (total - room))) : width,
  );
  let columns = [...widths.keys()];
  const isTooWide = (): boolean => columns.reduce((sum, column) => sum + (widths[column] ?? 0), 0) > room;
  while (isTooWide() && columns.length > 1) {
    // The first column, which has the names, goes last.
    const last = columns.at(-1) ?? 0;
    const dropped = last > cursorColumn ? last : columns[columns.length > 2 ? 1 : 0];
    columns = columns.filter((column) => column !== dropped);
  }
  return { columns, widths };
}

function buttons({ cursor, draft }: Editor): Line {
  const drawn = (['job', 'column'] as const).map((what): Line => {
    const isAtCursor = cursor.buttonIn(draft) === what;
    const button = isAtCursor ? { text: `[+ ${what}]`, inverse: true, bold: true } : span(` + ${what} `, 'accent');
    return clickable([button], { kind: 'button', adds: what });
  });
  return joinLines(drawn, spaces(4));
}
