// The present view, and the way back to earlier ones: a checkpoint now and then, and the events since each.
// Looking back folds events and nothing else, so it cannot touch the machine or its disk.
import type { MachineEvent } from '../../events/events.js';
import { View } from './view.js';

const BUDGET_BYTES = 20 << 20;
const BYTES_AN_EVENT = 80;
/** Bounds the folding that one step back takes. */
const SEGMENT_BYTES = 4000 * BYTES_AN_EVENT;

interface Segment {
  /** The view at the end of the tick before the first of `events`. */
  readonly checkpoint: View;
  readonly events: MachineEvent[];
  eventBytes: number;
}

export class History {
  present = new View();
  private segments: Segment[] = [];
  /** What a replay replaces, in case it is abandoned. */
  private former: { readonly present: View; readonly segments: Segment[] } | undefined;
  /** The past view that was last asked for. A later tick is reached by folding on from it. */
  private cursor: { readonly view: View; readonly segment: Segment; next: number } | undefined;

  constructor(
    private readonly budgetBytes = BUDGET_BYTES,
    private readonly segmentBytes = SEGMENT_BYTES,
  ) {}

  /** The first tick that can still be shown. */
  get oldestTick(): number {
    const workloadStart = this.present.processes.workload?.start ?? 0;
    return Math.max(this.present.log.firstTick ?? 0, workloadStart - 1, this.segments[0]?.checkpoint.tick ?? 0);
  }

  readonly listen = (event: MachineEvent): void => {
    if (event.type === 'rewound') {
      this.former = { present: this.present, segments: this.segments };
      this.present = new View();
      this.segments = [];
      this.cursor = undefined;
      return;
    }
    if (event.type === 'replayed') {
      if (event.abandoned) Object.assign(this, this.former);
      this.former = undefined;
      return;
    }
    const segment = this.segments.at(-1) ?? this.startSegment();
    segment.events.push(event);
    segment.eventBytes += bytesOf(event);
    this.present.apply(event);
    // A workload starts between two ticks, and its time 0 must be a place to go back to.
    const isFull = event.type === 'tick' && segment.eventBytes >= this.segmentBytes;
    if (isFull || event.type === 'workload-started') this.startSegment();
  };

  /** The view as it was at the end of a tick. It is valid until the next call. */
  viewAt(tick: number): View {
    const segment = this.segments.findLast(({ checkpoint }) => checkpoint.tick <= tick);
    if (!segment) throw new RangeError(`tick ${tick} is no longer in the history`);
    if (this.cursor?.segment !== segment || this.cursor.view.tick > tick) {
      this.cursor = { view: segment.checkpoint.copy(), segment, next: 0 };
    }
    const { cursor } = this;
    for (
      let event = segment.events[cursor.next];
      event && cursor.view.tick < tick;
      event = segment.events[++cursor.next]
    ) {
      cursor.view.apply(event);
    }
    return cursor.view;
  }

  /** The view after `tick`, carried on to just before the next tick's choice. */
  questionAfter(tick: number): View {
    const view = this.viewAt(tick).copy();
    const { segment, next = 0 } = this.cursor ?? {};
    for (const event of segment?.events.slice(next) ?? []) if (!view.isAsking && view.tick === tick) view.apply(event);
    return view;
  }

  private startSegment(): Segment {
    const segment = { checkpoint: this.present.copy(), events: [], eventBytes: 0 };
    this.segments.push(segment);
    const costs = this.segments.map(({ checkpoint, eventBytes }) => checkpoint.bytes + eventBytes);
    let total = costs.reduce((sum, cost) => sum + cost);
    for (; total > this.budgetBytes && this.segments.length > 2; this.segments.shift()) total -= costs.shift() ?? 0;
    return segment;
  }
}

function bytesOf(event: MachineEvent): number {
  if (event.type === 'output' || event.type === 'disk-bytes') return 3 * BYTES_AN_EVENT + event.bytes.length;
  if (event.type === 'syscall') return 4 * BYTES_AN_EVENT;
  return BYTES_AN_EVENT + ('blocks' in event ? 8 * event.blocks.length : 0);
}
