// Reads a schedule in which each name stands next to its times, as in `A 0-4, B 4-7` or `0 A 4 B 7`.

import type { Segment } from '../schedule.js';
import { AnswerError, quoted } from './answer-error.js';
import type { JobNames } from './names.js';
import { type Line, shapeOf, timeOf } from './tokens.js';

const SPAN = '(?<start>9)[->](?<end>9)';
const PAIR = '(?<start>9)(?<end>9)';

/** The shapes that one turn may have, as `shapeOf` spells them. All the turns of an answer must have the same one. */
const FORMS = [
  `[->]??(?:(?<job>[n9-])(?:(?<=n)[->])?)??${SPAN}`, // A 0-4, and the 6-8 of A 0-4, 6-8
  `[->]?${SPAN}(?:[->](?=n))??(?<job>[n9-])(?!(?<=-)n)`, // 0-4 A
  `[->]?(?<job>n)${PAIR}`, // A, 0, 4
  `[->]?${PAIR}(?<job>n)`, // 0, 4, A
  '(?<start>9)[->]?(?<job>n)[->]?(?=(?<end>9))(?:9$)?', // 0 A 4 B 7
  '[->]?(?<start>9)[->]?(?<job>n)[->]?(?<end>9)', // 0 A 4, 4 B 7
].map((form) => new RegExp(form, 'dgy'));

export function spansInList(tokens: Line, names: JobNames): Segment[] {
  for (const { kind, text } of tokens) if (kind === 'name') names.get(text);
  const shape = shapeOf(tokens);
  let furthest = 0;
  for (const form of FORMS) {
    const turns = [...shape.matchAll(form)];
    const length = turns.reduce((sum, [text]) => sum + text.length, 0);
    // The first turn must have a name, since a span without one belongs to the job before it.
    if (!turns[0]?.groups?.job) continue;
    if (length === shape.length) return spansOf(turns, tokens, names);
    furthest = Math.max(furthest, length);
  }
  const rest = quoted(
    tokens
      .slice(furthest)
      .map(({ text }) => text)
      .join(' '),
  );
  if (/^([->]?n9)+$|^(9n[->]?)+$/.test(shape))
    throw new AnswerError('one number for a turn could be its start, its end or its length; write as in A 0-4, B 4-7');
  const lack = shape.slice(furthest).includes('9') ? 'is not a job with its start and its end' : 'has no times';
  throw new AnswerError(`${rest} ${lack}; write as in A 0-4, B 4-7`);
}

function spansOf(turns: readonly RegExpExecArray[], tokens: Line, names: JobNames): Segment[] {
  const spans: Segment[] = [];
  const unnamed: { span: Segment; followsGap: boolean }[] = [];
  for (const { indices } of turns) {
    const [name, start, end] = ['job', 'start', 'end'].map((part) => tokens[indices?.groups?.[part]?.[0] ?? -1]);
    const last = spans.at(-1);
    const span = {
      job: name || !last ? names.get(name?.text ?? '') : last.job,
      start: timeOf(start),
      end: timeOf(end),
    };
    if (!name) unnamed.push({ span, followsGap: span.start !== last?.end });
    spans.push(span);
  }
  // `A 0-2, 4-6` lists a job's turns, but in `A 0-2, 2-6` a name may have been forgotten.
  const [first] = unnamed;
  if (first && !unnamed.some(({ followsGap }) => followsGap))
    throw new AnswerError(`${first.span.start}-${first.span.end} has no job; write as in A 0-4, B 4-7`);
  return spans;
}
