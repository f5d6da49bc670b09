// Plays a lesson or a workload on a dashboard without a terminal, and keeps a frame for every tick.

import type { Timers } from '../../machine/clock.js';
import { Session } from '../../machine/session.js';
import type { Size } from '../../text/line.js';
import { App } from '../app.js';
import { Dashboard } from '../dashboard/dashboard.js';
import type { Scenario } from '../dashboard/scenario.js';
import type { Look } from '../draw/theme.js';
import { InkRoot } from '../terminal/ink-root.js';

const MAX_TICKS = 5000;
const MAX_BEATS = 5000;
/** An export takes every step itself, so its timers never fire. */
const STOPPED_TIMERS: Timers = { now: () => 0, runAfter: () => () => {} };
export const FRAME_SIZE: Size = { width: 80, height: 24 };

export interface RenderedRun {
  readonly title: string;
  readonly look: Look;
  readonly frames: readonly string[];
  /** A lesson's beats, each with the index of its last frame. A workload has no beats. */
  readonly beats: readonly { readonly caption: string; readonly end: number }[];
}

const tooLong = (limit: string, advice: string): Error =>
  new Error(`the run is longer than the limit of ${limit} for an export; ${advice}`);

/** `onProgress` is told how much is done, from 0 to 1. */
export function renderRun(
  scenario: Scenario,
  look: Look,
  tickMs: number,
  onProgress: (done: number) => void,
): RenderedRun {
  const total = countSnapshots(scenario, look, tickMs);
  const root = new InkRoot();
  const frames: string[] = [];
  const beats: RenderedRun['beats'][number][] = [];
  let done = 0;
  try {
    for (const { dashboard, caption } of snapshotsOf(scenario, look, tickMs)) {
      const frame = root.render(<App dashboard={dashboard} {...FRAME_SIZE} />, FRAME_SIZE.width);
      if (frame !== frames.at(-1)) frames.push(frame);
      if (caption !== undefined) beats.push({ caption, end: frames.length - 1 });
      onProgress(++done / total);
    }
  } finally {
    root.close();
  }
  return { title: scenario.lesson?.title ?? scenario.session.options.workload?.name ?? '', look, frames, beats };
}

/** Plays a copy of the run without drawing it. That is quick, so a run that is too long is refused at once. */
function countSnapshots(scenario: Scenario, look: Look, tickMs: number): number {
  if ((scenario.lesson?.beats.length ?? 0) > MAX_BEATS)
    throw tooLong(`${MAX_BEATS.toLocaleString('en')} beats`, 'split the lesson');
  if (!(scenario.session instanceof Session)) throw new Error('only a lesson or a workload can be exported');
  const copyOf = ({ options }: Session): Session => new Session(options);
  const copy = { ...scenario, session: copyOf(scenario.session), rivals: scenario.rivals?.map(copyOf) };
  let count = 0;
  for (const _ of snapshotsOf(copy, look, tickMs)) count++;
  return count;
}

interface Snapshot {
  readonly dashboard: Dashboard;
  /** The caption of the beat that ends here, if one does. */
  readonly caption?: string;
}

/** Plays the run, and yields at its start, after each tick, and at the start of each beat. */
function* snapshotsOf(scenario: Scenario, look: Look, tickMs: number): Generator<Snapshot> {
  const ignore = (): void => {};
  const dashboard = new Dashboard(
    {
      ...scenario,
      look,
      tickMs,
      timers: STOPPED_TIMERS,
      maxBlockingMs: Infinity,
      stepsPerRun: Infinity,
      step: 'tick',
      menu: () => [],
    },
    {
      changed: ignore,
      quit: ignore,
      shutDown: ignore,
      open: ignore,
      edit: ignore,
      hasUnsavedTable: () => false,
      saveScreen: () => '',
    },
  );
  const { playback, session } = dashboard;
  const lastTick = session.bus.tick + MAX_TICKS;
  const snapshot = (caption?: string): Snapshot => {
    if (session.bus.tick > lastTick)
      throw tooLong(`${MAX_TICKS.toLocaleString('en')} ticks`, 'shorten it, or end a workload with --until');
    dashboard.catchUp();
    return { dashboard, caption };
  };
  try {
    for (const [beat, { caption }] of scenario.lesson?.beats.entries() ?? []) {
      if (beat > 0) dashboard.pressPageKey(1);
      for (; playback.isAnimating; playback.advance()) yield snapshot();
      if (playback.lesson?.problem) throw new Error(playback.lesson.problem);
      yield snapshot(caption);
    }
    if (scenario.lesson) return;
    for (; playback.race?.isRunning ?? session.hasWorkload; playback.step()) yield snapshot();
    yield snapshot();
  } finally {
    dashboard.close();
  }
}
