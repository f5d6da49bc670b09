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
export const FILM_SIZE: Size = { width: 80, height: 24 };

export interface Film {
  readonly title: string;
  readonly look: Look;
  readonly frames: readonly string[];
  /** Each with the frame on which it ends. A workload has none. */
  readonly beats: readonly { readonly caption: string; readonly end: number }[];
}

const tooLong = (limit: string, advice: string): Error =>
  new Error(`the run is longer than the limit of ${limit} for an export; ${advice}`);

/** `onProgress` hears how much is done, from 0 to 1. */
export function shoot(
  stage: Scenario,
  look: Look,
  tickMs: number,
  onProgress: (done: number) => void = () => {},
): Film {
  const total = countScreens(stage, look, tickMs);
  const root = new InkRoot();
  const frames: string[] = [];
  const beats: Film['beats'][number][] = [];
  let done = 0;
  try {
    for (const { dashboard, caption } of screensOf(stage, look, tickMs)) {
      const frame = root.render(<App dashboard={dashboard} {...FILM_SIZE} />, FILM_SIZE.width);
      if (frame !== frames.at(-1)) frames.push(frame);
      if (caption !== undefined) beats.push({ caption, end: frames.length - 1 });
      onProgress(++done / total);
    }
  } finally {
    root.close();
  }
  return { title: stage.lesson?.title ?? stage.session.options.workload?.name ?? '', look, frames, beats };
}

/** Plays a copy of the run without drawing it. That is quick, so a run that is too long is refused at once. */
function countScreens(stage: Scenario, look: Look, tickMs: number): number {
  if ((stage.lesson?.beats.length ?? 0) > MAX_BEATS)
    throw tooLong(`${MAX_BEATS.toLocaleString('en')} beats`, 'split the lesson');
  if (!(stage.session instanceof Session)) throw new Error('only a lesson or a workload can be exported');
  const copyOf = ({ options }: Session): Session => new Session(options);
  const copy = { ...stage, session: copyOf(stage.session), rivals: stage.rivals?.map(copyOf) };
  let count = 0;
  for (const _ of screensOf(copy, look, tickMs)) count++;
  return count;
}

interface Screen {
  readonly dashboard: Dashboard;
  /** The caption of the beat that ends here, if one does. */
  readonly caption?: string;
}

/** Plays the run, and stops at its start, after each tick, and at the start of each beat. */
function* screensOf(stage: Scenario, look: Look, tickMs: number): Generator<Screen> {
  const ignore = (): void => {};
  const dashboard = new Dashboard(
    {
      ...stage,
      look,
      tickMs,
      timers: STOPPED_TIMERS,
      atOnceMs: Infinity,
      stepsARun: Infinity,
      step: 'tick',
      menu: () => [],
    },
    { changed: ignore, quit: ignore, shutDown: ignore, open: ignore, saveScreen: () => '' },
  );
  const { playback, session } = dashboard;
  const lastTick = session.bus.tick + MAX_TICKS;
  const screen = (caption?: string): Screen => {
    if (session.bus.tick > lastTick)
      throw tooLong(`${MAX_TICKS.toLocaleString('en')} ticks`, 'shorten it, or end a workload with --until');
    dashboard.settle();
    return { dashboard, caption };
  };
  try {
    for (const [beat, { caption }] of stage.lesson?.beats.entries() ?? []) {
      if (beat > 0) dashboard.click(1);
      for (; playback.onErrand; playback.advance()) yield screen();
      if (playback.lesson?.problem) throw new Error(playback.lesson.problem);
      yield screen(caption);
    }
    if (stage.lesson) return;
    for (; playback.race?.goesOn ?? session.hasWorkload; playback.step()) yield screen();
    yield screen();
  } finally {
    dashboard.close();
  }
}
