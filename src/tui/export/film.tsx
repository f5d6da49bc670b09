// Plays a lesson or a workload on a dashboard without a terminal, and keeps a frame for every tick.

import type { Size } from '../../text/line.js';
import { App } from '../app.js';
import { Dashboard } from '../control/dashboard.js';
import type { Stage } from '../control/stage.js';
import type { Look } from '../draw/theme.js';
import { InkRoot } from '../terminal/ink-root.js';

const MAX_FRAMES = 5000;
export const FILM_SIZE: Size = { width: 80, height: 24 };

export interface Film {
  readonly title: string;
  readonly look: Look;
  readonly frames: readonly string[];
  /** Each with the frame on which it ends. A workload has none. */
  readonly beats: readonly { readonly caption: string; readonly end: number }[];
}

const TOO_LONG = `the run is longer than the limit of ${MAX_FRAMES.toLocaleString('en')} ticks for an export; shorten it, or end a workload with --until`;

/** Without running it: the least that it can take. */
function leastTicksOf({ lesson, session: { options } }: Stage): number {
  const runs = lesson?.beats.flatMap(({ steps }) => steps.map((step) => (step.kind === 'run' ? step.ticks : 0)));
  const work = runs ?? options.workload?.jobs.map(({ burst }) => burst / (options.setup?.cpus ?? 1)) ?? [];
  return options.workload?.until ?? work.reduce((sum, ticks) => sum + ticks, 0);
}

export function shoot(stage: Stage, look: Look, tickMs: number): Film {
  if (leastTicksOf(stage) > MAX_FRAMES) throw new Error(TOO_LONG);
  const ignore = (): void => {};
  const dashboard = new Dashboard(
    { ...stage, look, tickMs, atOnceMs: Infinity, stepsARun: Infinity, step: 'tick', menu: () => [] },
    { changed: ignore, quit: ignore, shutDown: ignore, open: ignore, saveScreen: () => '' },
  );
  const { playback, session } = dashboard;
  const root = new InkRoot();
  const frames: string[] = [];
  const beats: Film['beats'][number][] = [];
  const keep = (): void => {
    dashboard.settle();
    const frame = root.render(<App dashboard={dashboard} {...FILM_SIZE} />, FILM_SIZE.width);
    if (frame !== frames.at(-1)) frames.push(frame);
    if (frames.length > MAX_FRAMES) throw new Error(TOO_LONG);
  };
  try {
    for (const [beat, { caption }] of stage.lesson?.beats.entries() ?? []) {
      if (beat > 0) dashboard.click(1);
      for (keep(); playback.onErrand; keep()) playback.advance();
      if (playback.lesson?.problem) throw new Error(playback.lesson.problem);
      beats.push({ caption, end: frames.length - 1 });
    }
    if (!stage.lesson) for (keep(); playback.race?.goesOn ?? session.hasWorkload; keep()) playback.step();
  } finally {
    dashboard.close();
    root.close();
  }
  return { title: stage.lesson?.title ?? session.options.workload?.name ?? '', look, frames, beats };
}
