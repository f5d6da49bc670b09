import type { Stage } from '../control/stage.js';
import type { Look } from '../draw/theme.js';
import { castOf } from './cast.js';
import type { Film } from './film.js';
import { FILM_SIZE, shoot } from './film.js';
import { pageOf } from './page.js';
import { pictureOf } from './picture.js';
import { frameSvg } from './svg.js';

const FORMATS = {
  html: pageOf,
  cast: castOf,
  svg: ({ frames, look }: Film): string => frameSvg(pictureOf(frames.at(-1) ?? '', FILM_SIZE, look.theme)),
};

export const exportStage = (stage: Stage, format: keyof typeof FORMATS, look: Look, tickMs: number): string =>
  FORMATS[format](shoot(stage, { ...look, colours: 256 }, tickMs));
