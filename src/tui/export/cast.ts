// Writes a rendered run as an asciicast (version 2), the format of the asciinema player.
import { safeJson } from '../../abi/json.js';
import { EXPORT_MARK } from '../../abi/markup.js';
import { CLEAR_SCREEN } from '../../abi/text.js';
import { baseColours } from '../draw/theme.js';
import { Painter } from '../terminal/painter.js';
import { FRAME_SIZE, type RenderedRun } from './frames.js';

const SECONDS_PER_TICK = 0.25;
const SECONDS_PER_BEAT = 5;

/** Resets the colours, clears the screen and hides the cursor. */
const OPENING = `\x1b[0m${CLEAR_SCREEN}\x1b[?25l`;
/** Resets the colours and shows the cursor on the line below the frame, where the viewer's prompt will be. */
const CLOSING = `\x1b[0m\x1b[${FRAME_SIZE.height};1H\r\n\x1b[?25h`;

export function castOf({ title, look, frames, beats }: RenderedRun, onProgress: (done: number) => void): string {
  const painter = new Painter(FRAME_SIZE.width, FRAME_SIZE.height, baseColours(look));
  const lines: object[] = [
    { version: 2, env: { GENERATOR: EXPORT_MARK, TERM: 'xterm-256color' }, ...FRAME_SIZE, title },
  ];
  let time = 0;
  for (const [index, frame] of frames.entries()) {
    onProgress(index / frames.length);
    lines.push([time, 'o', (index === 0 ? OPENING : '') + painter.update(frame)]);
    // A caption describes the end of its beat, so that is where its marker stands.
    for (const { caption, end } of beats) if (end === index) lines.push([time, 'm', caption]);
    time += index === frames.length - 1 || beats.some(({ end }) => end === index) ? SECONDS_PER_BEAT : SECONDS_PER_TICK;
  }
  lines.push([time, 'o', CLOSING]);
  return lines.map((line) => `${safeJson(line)}\n`).join('');
}
