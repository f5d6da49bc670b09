// Turns a lesson or a workload into the text of a web page, an asciicast or a picture.
import type { Scenario } from '../dashboard/scenario.js';
import type { Look } from '../draw/theme.js';
import { castOf } from './cast.js';
import { FILM_SIZE, type Film, shoot } from './frames.js';
import { pageOf } from './page.js';
import { pictureOf } from './picture.js';
import { frameSvg } from './svg.js';

const FORMATS = {
  html: pageOf,
  cast: castOf,
  svg: ({ frames, look }: Film): string => frameSvg(pictureOf(frames.at(-1) ?? '', FILM_SIZE, look.theme)),
};

/** `report` hears which part of the work is under way, and how much of that part is done, from 0 to 1. */
export function exportScenario(
  stage: Scenario,
  format: keyof typeof FORMATS,
  look: Look,
  tickMs: number,
  report: (label: string, done: number) => void = () => {},
): string {
  const film = shoot(stage, { ...look, colours: 256 }, tickMs, (done) => report('Drawing the frames', done));
  return FORMATS[format](film, (done) => report('Writing the file', done));
}
