// Keeps the present view, and rebuilds the view of an earlier tick from a checkpoint and the events after it.
// Looking back only applies saved events to a copy, so it cannot change the machine or its disk.
import type { MachineEvent } from '../../events/events.js';
import { View } from './view.js';

const BUDGET_BYTES = 20 << 20;
const BYTES_PER_EVENT = 80;
/** A checkpoint is taken after this many bytes of events, which bounds the work of one step back. */
const SEGMENT_BYTES = 4000 * BYTES_PER_EVENT;

interface Segment {
  /** The view at the end of the tick before the first of `events`. */
  readonly checkpoint: View;
  readonly events: MachineEvent[];
  eventBytes: number;
}

export class History {
  present = new View();
  private segments: Segment[] = [];
  /** The history from before a replay, which is restored if the replay is abandoned. */
  private beforeReplay: { readonly present: View; readonly segments: Segment[] } | undefined;
  /** The past view that was last asked for. A later tick is reached by applying more events to it. */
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
      this.beforeReplay = { present: this.present, segments: this.segments };
      this.present = new View();
      this.segments = [];
      this.cursor = undefined;
      return;
    }
    if (event.type === 'replayed') {
      if (event.abandoned) Object.assign(this, this.beforeReplay);
      this.beforeReplay = undefined;
      return;
    }
    const segment = this.segments.at(-1) ?? this.startSegment();
    segment.events.push(event);
    segment.eventBytes += bytesOfEvent(event);
    this.present.apply(event);
    // A workload starts between two ticks, and its time 0 must be a place to go back to.
    const isFull = event.type === 'tick' && segment.eventBytes >= this.segmentBytes;
    if (isFull || event.type === 'workload-started') this.startSegment();
  };

  /** Returns the view as it was at the end of a tick. The result is valid only until the next call. */
  viewAt(tick: number): View {
    const segment = this.segments.findLast(({ checkpoint }) => checkpoint.tick <= tick);
    if (!segment) throw new RangeError(`tick ${tick} is no longer in the history`);
    if (this.cursor?.segment !== segment || this.cursor.view.tick > tick) {
      this.cursor = { view: segment.checkpoint.copy(), segment, next: 0 };
    }
    const { cursor } = this;
    for (; cursor.view.tick < tick; cursor.next++) {
      const event = segment.events[cursor.next];
      if (!event) break;
      cursor.view.apply(event);
    }
    return cursor.view;
  }

  /** Returns the view just before the policy chooses who runs in the tick after `tick`. */
  viewBeforeNextChoice(tick: number): View {
    const view = this.viewAt(tick).copy();
    const { segment, next = 0 } = this.cursor ?? {};
    for (const event of segment?.events.slice(next) ?? [])
      if (!view.isBeforeChoice && view.tick === tick) view.apply(event);
    return view;
  }

  private startSegment(): Segment {
    const segment = { checkpoint: this.present.copy(), events: [], eventBytes: 0 };
    this.segments.push(segment);
    const costs = this.segments.map(({ checkpoint, eventBytes }) => checkpoint.bytes + eventBytes);
    let total = costs.reduce((sum, cost) => sum + cost);
    // The oldest segments are dropped until the history fits its budget.
    for (; total > this.budgetBytes && this.segments.length > 2; this.segments.shift()) total -= costs.shift() ?? 0;
    return segment;
  }
}

function bytesOfEvent(event: MachineEvent): number {
  if (event.type === 'output' || event.type === 'disk-bytes') return 3 * BYTES_PER_EVENT + event.bytes.length;
  if (event.type === 'syscall') return 4 * BYTES_PER_EVENT;
  return BYTES_PER_EVENT + ('blocks' in event ? 8 * event.blocks.length : 0);
}
