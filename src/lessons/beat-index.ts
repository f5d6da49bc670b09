// Remembers where each beat (a caption and its steps) starts in a lesson's text. A beat is parsed again when it is
// needed, because the parsed steps of a long lesson would take twenty times the memory of its text.
import { lazyList } from './lazy-list.js';
import type { Action, Beat, Step } from './lesson.js';
import { type Position, type Statement, statementsIn } from './statements.js';

const SHORTEST_BEAT = 'say\n'.length;

export class BeatIndex {
  count = 0;
  private readonly offsets: Uint32Array;
  private readonly lines: Uint32Array;
  private readonly ticks: Float64Array;

  constructor(
    private readonly text: string,
    private readonly actionsOf: (statement: Statement) => readonly Action[],
  ) {
    const mostBeats = Math.ceil(text.length / SHORTEST_BEAT) + 1;
    this.offsets = new Uint32Array(mostBeats);
    this.lines = new Uint32Array(mostBeats);
    this.ticks = new Float64Array(mostBeats);
  }

  startBeat({ offset, line }: Position): void {
    this.offsets[this.count] = offset;
    this.lines[this.count] = line;
    this.count++;
  }

  /** Adds the ticks of a `run` line to the latest beat. */
  addTicks(ticks: number): void {
    this.ticks[this.count - 1] = (this.ticks[this.count - 1] ?? 0) + ticks;
  }

  get beats(): readonly Beat[] {
    return lazyList(this.count, (index) => {
      const start = { offset: this.offsets[index] ?? 0, line: this.lines[index] ?? 1 };
      const [first] = statementsIn(this.text, start);
      return {
        caption: first?.word === 'say' ? first.rest : '',
        ticks: this.ticks[index] ?? 0,
        steps: { [Symbol.iterator]: () => this.stepsFrom(start) },
      };
    });
  }

  private *stepsFrom(start: Position): Generator<Step> {
    for (const statement of statementsIn(this.text, start)) {
      const { word, offset, line } = statement;
      if (word !== 'say') for (const action of this.actionsOf(statement)) yield { line, ...action };
      else if (offset > start.offset) return;
    }
  }
}
