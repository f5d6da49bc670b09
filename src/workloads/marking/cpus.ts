// The second stage of reading an answer: shares its lines out among the CPUs.

import { AnswerError } from './answer-error.js';
import { type Band, bandsIn, isTimes } from './bands.js';
import { contentOf, type Line, only, type Token, timeOf } from './tokens.js';

interface Part {
  /** The label or slash that the part follows. */
  readonly opener?: Token;
  readonly lines: Token[][];
}

/** Labels such as `CPU 0` tell the CPUs apart, or else slashes, or else each has a line or a chart of its own. */
export function linesByCpu(lines: readonly Line[], cpus: number): Line[][] {
  const tokens = lines.flat();
  if (only(tokens, 'cpu').length > 0) return byLabel(lines, cpus);
  const parts = cutAt('slash', lines).flatMap((part) => (part.lines.length > 0 ? [part.lines] : []));
  if (parts.length === 0) throw new AnswerError('the schedule is empty');
  if (cpus === 1 && only(tokens, 'slash').length > 0)
    throw new AnswerError('a / starts the next CPU, and there is only one; use commas, or give --cpus');
  if (parts.length === cpus) return parts;
  const rows = parts.flat();
  // Two lines such as `A A B` and `1 1 2` are two CPUs, unless the numbers count up from 0 as a chart's times do.
  const countsUp = ({ times }: Band): boolean =>
    !only(times, 'dash').length &&
    only(times, 'number').every((time, at, all) => (at ? timeOf(time) > timeOf(all[at - 1]) : timeOf(time) === 0));
  const bands = bandsIn(rows);
  const size = bands && (rows.length > cpus || bands.every(countsUp)) ? 2 : 1;
  if (rows.length !== size * cpus)
    throw new AnswerError(`give a schedule for each of the ${cpus} CPUs, with / between them or after CPU 0, CPU 1`);
  return Array.from({ length: cpus }, (_, cpu) => rows.slice(size * cpu, size * (cpu + 1)));
}

/** Lines that hold nothing of the schedule, such as headings, are left out. */
function cutAt(kind: Token['kind'], lines: readonly Line[]): Part[] {
  const parts: Part[] = [{ lines: [] }];
  for (const line of lines) {
    parts.at(-1)?.lines.push([]);
    for (const token of line) {
      if (token.kind === kind) parts.push({ opener: token, lines: [[]] });
      else if (token.kind !== 'slash') parts.at(-1)?.lines.at(-1)?.push(token);
    }
  }
  return parts.map((part) => ({ ...part, lines: part.lines.filter((line) => contentOf(line).length > 0) }));
}

function byLabel(lines: readonly Line[], cpus: number): Line[][] {
  const parts = cutAt('cpu', lines);
  const [head = [], ...more] = parts[0]?.lines ?? [];
  if (more.length > 0 || (head.length > 0 && !isTimes(head)))
    throw new AnswerError("a CPU's label must come before its schedule, as in CPU 0: A 0-4");
  // Times that are written above the boxes come before the label of their CPU.
  if (head.length > 0)
    for (let at = parts.length - 1; at > 0; at--) parts[at]?.lines.unshift(...(parts[at - 1]?.lines.splice(-1) ?? []));
  const numberOf = ({ opener }: Part): number => Number(opener?.text.replace(/\D/g, ''));
  const numbers = [...new Set(parts.slice(1).map(numberOf))].sort((a, b) => a - b);
  const [first = 0] = numbers;
  if (numbers.length !== cpus || first > 1 || numbers.at(-1) !== first + cpus - 1)
    throw new AnswerError(`the schedule is for CPU ${numbers.join(', ')}, but the problem has --cpus ${cpus}`);
  return numbers.map((number) => parts.filter((part) => numberOf(part) === number).flatMap((part) => part.lines));
}
