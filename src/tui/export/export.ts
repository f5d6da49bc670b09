// Turns a lesson or a workload into the text of a web page, an asciicast or a picture.
import type { Scenario } from '../dashboard/scenario.js';
import type { Look } from '../draw/theme.js';
import { castOf } from './cast.js';
import { FRAME_SIZE, type RenderedRun, renderRun } from './frames.js';
import { pageOf } from './page.js';
import { pictureOf } from './picture.js';
import { frameSvg } from './svg.js';

const FORMATS = {
  html: pageOf,
  cast: castOf,
  svg: ({ frames, look }: RenderedRun): string => frameSvg(pictureOf(frames.at(-1) ?? '', FRAME_SIZE, look.theme)),
};

/** `report` is told which part of the work is under way, and how much of that part is done, from 0 to 1. */
export function exportScenario(
  scenario: Scenario,
  format: keyof typeof FORMATS,
  look: Look,
  tickMs: number,
  report: (label: string, done: number) => void = () => {},
): string {
  const run = renderRun(scenario, { ...look, colours: 256 }, tickMs, (done) => report('Drawing the frames', done));
  return FORMATS[format](run, (done) => report('Writing the file', done));
}
