// A film as an asciicast, version 2.

import { EXPORT_MARK } from '../../abi/markup.js';
import { baseColours } from '../draw/theme.js';
import { Painter } from '../terminal/painter.js';
import type { Film } from './film.js';
import { FILM_SIZE } from './film.js';

const SECONDS_A_TICK = 0.25;
const SECONDS_A_BEAT = 5;

export function castOf({ title, look, frames, beats }: Film): string {
  const painter = new Painter(FILM_SIZE.width, FILM_SIZE.height, baseColours(look));
  const lines: unknown[] = [
    { version: 2, env: { GENERATOR: EXPORT_MARK, TERM: 'xterm-256color' }, ...FILM_SIZE, title },
  ];
  let time = 0;
  for (const [index, frame] of frames.entries()) {
    lines.push([time, 'o', (index === 0 ? '\x1b[?25l' : '') + painter.update(frame)]);
    // A caption describes the end of its beat, so that is where its marker stands.
    for (const { caption, end } of beats) if (end === index) lines.push([time, 'm', caption]);
    time += index === frames.length - 1 || beats.some(({ end }) => end === index) ? SECONDS_A_BEAT : SECONDS_A_TICK;
  }
  lines.push([time, 'o', '\x1b[0m\x1b[?25h']);
  return lines.map((line) => `${JSON.stringify(line)}\n`).join('');
}
