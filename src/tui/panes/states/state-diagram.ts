// Draws the textbook's diagram of process states: five boxes, and a labelled arrow for each kind of move.
//
//   create─→ Ready ─dispatch─→ Running ─exit─→ Zombie
//                  ←─preempt──
//   ↓ stop  ↑ continue  ↑ wake    ↓ block      ↑ kill  ↓ reap
//   Stopped             Blocked
import type { ProcessState } from '../../../abi/syscalls.js';
import { fit, type Line, muted, type Size, type Span, spaces, span, strong, widthOf } from '../../../text/line.js';
import { Canvas } from '../../draw/canvas.js';
import type { Move, MoveName } from './states-view.js';

export const SMALLEST_DIAGRAM: Size = { width: 68, height: 9 };

export const STATE_TITLES: Readonly<Record<ProcessState, string>> = {
  ready: 'Ready',
  running: 'Running',
  blocked: 'Blocked',
  stopped: 'Stopped',
  zombie: 'Zombie',
};

export interface DiagramContent {
  /** Returns the lines inside a state's box. */
  readonly listOf: (state: ProcessState, room: Size) => Line[];
  /** The moves whose arrows are lit. */
  readonly moves: readonly Move[];
  /** Running has a row for each CPU, if there is room. */
  readonly cpus: number;
}

interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

const rightOf = ({ x, width }: Box): number => x + width;

/**
 * A workload's job can block or exit without having a CPU, and a sleeper that is continued blocks again at once.
 * These two arrows start at Running, so such moves do not light them.
 */
const followsArrow = ({ name, from }: Move): boolean => from === 'running' || (name !== 'block' && name !== 'exit');

export function stateDiagram(size: Size, { listOf, moves, cpus }: DiagramContent): Line[] {
  const boxes = placeBoxes(size, cpus);
  const { ready, running, zombie, stopped, blocked } = boxes;
  const canvas = new Canvas(size.height);
  for (const [state, box] of Object.entries(boxes) as [ProcessState, Box][]) {
    const lines = listOf(state, { width: box.width - 2, height: box.height - 2 });
    drawBox(canvas, box, STATE_TITLES[state], lines);
  }

  const lit = new Set(moves.filter(followsArrow).map(({ name }) => name));
  const arrow = (name: MoveName): Arrow => new Arrow(canvas, name, lit.has(name));
  const middle = Math.floor((ready.height - 1) / 2);
  arrow('create').horizontal(0, ready.x, middle, '→');
  arrow('dispatch').horizontal(rightOf(ready), running.x, middle, '→');
  arrow('preempt').horizontal(rightOf(ready), running.x, middle + 1, '←');
  arrow('exit').horizontal(rightOf(running), zombie.x, middle, '→');

  const [top, bottom] = [ready.height, stopped.y];
  arrow('continue').vertical(ready.x + 3, top, bottom, '↑');
  arrow('wake').vertical(blocked.x + 1, top, bottom, '↑');
  arrow('block').vertical(running.x + 2, top, bottom, '↓');
  arrow('reap').vertical(rightOf(zombie) - 7, top, bottom, '↓');
  // A signal reaches a process in whatever state it is.
  canvas.put(0, top, [muted('any state')]);
  arrow('stop').vertical(2, top + 1, bottom, '↓');
  arrow('kill').vertical(zombie.x + 1, top, bottom + 1, '↑', bottom);
  canvas.put(zombie.x, bottom + 1, [muted('any state')]);
  return canvas.lines;
}

/** Ready, Running and Zombie are above, and Stopped and Blocked below. */
function placeBoxes({ width, height }: Size, cpus: number): Record<ProcessState, Box> {
  const extra = Math.min(6, Math.max(0, Math.floor((width - 78) / 10)));
  const [forCreate, forDispatch, forExit] = [8 + extra, 11 + extra, 7 + extra];
  const room = width - forCreate - forDispatch - forExit;
  const narrow = Math.min(Math.floor(room * 0.31), Math.floor((room - 18) / 2));
  const gap = height >= 14 ? 3 : 2;
  const upper = Math.max(Math.ceil((height - gap) / 2), Math.min(cpus + 2, height - gap - 4));

  const ready = { x: forCreate, y: 0, width: room - 2 * narrow, height: upper };
  const running = { ...ready, x: rightOf(ready) + forDispatch, width: narrow };
  const zombie = { ...running, x: rightOf(running) + forExit };
  // Blocked reaches under both Ready and Running, so that its arrows are straight.
  const split = rightOf(ready) - 3;
  const stopped = { x: 0, y: upper + gap, width: split - 1, height: height - upper - gap };
  const blocked = { ...stopped, x: split, width: zombie.x - 2 - split };
  return { ready, running, zombie, stopped, blocked };
}

function drawBox(canvas: Canvas, { x, y, width, height }: Box, title: string, lines: readonly Line[]): void {
  const heading = [span('╭ '), strong(title), spaces(1)];
  canvas.put(x, y, [...heading, span(`${'─'.repeat(width - widthOf(heading) - 1)}╮`)]);
  for (let row = 0; row < height - 2; row++)
    canvas.put(x, y + 1 + row, [span('│'), ...fit(lines[row] ?? [], width - 2), span('│')]);
  canvas.put(x, y + height - 1, [span(`╰${'─'.repeat(width - 2)}╯`)]);
}

/** A lit arrow is heavy and its label is in capitals, so that it stands out without colour too. */
class Arrow {
  private readonly label: Span;

  constructor(
    private readonly canvas: Canvas,
    name: MoveName,
    private readonly isHighlighted: boolean,
  ) {
    this.label = isHighlighted ? { ...strong(name.toUpperCase(), 'warn'), inverse: true } : span(name);
  }

  /** Fills the columns from `left` up to `right`, with the label on the shaft. */
  horizontal(left: number, right: number, y: number, head: '←' | '→'): void {
    const shaft = (this.isHighlighted ? '━' : '─').repeat(right - left - this.label.text.length - 1);
    const half = Math.floor(shaft.length / 2);
    const [before, after] = [shaft.slice(0, half), shaft.slice(half)];
    const [start, end] = head === '←' ? [head + before, after] : [before, after + head];
    this.canvas.put(left, y, [this.stroke(start), this.label, this.stroke(end)]);
  }

  /** Fills the rows from `top` up to `bottom`, with the label on the right. */
  vertical(
    x: number,
    top: number,
    bottom: number,
    head: '↑' | '↓',
    labelRow = Math.floor((top + bottom - 1) / 2),
  ): void {
    const headRow = head === '↑' ? top : bottom - 1;
    const shaft = this.isHighlighted ? '┃' : '│';
    for (let y = top; y < bottom; y++) this.canvas.put(x, y, [this.stroke(y === headRow ? head : shaft)]);
    this.canvas.put(x + 2, labelRow, [this.label]);
  }

  private stroke(text: string): Span {
    return this.isHighlighted ? strong(text, 'warn') : muted(text);
  }
}
