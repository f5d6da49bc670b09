// Shows on a terminal how far a long copy has come, from the offset of the file that it reads.
import { F_READ } from '../../abi/constants.js';
import type { Listener } from '../../events/bus.js';

const LONG_COPY_BYTES = 8 << 20;
const ERASE_LINE = '\r\x1b[K';

export function progressOn(screen: NodeJS.WriteStream): Listener {
  let shown: number | undefined;
  let printing = false;
  return (event) => {
    if (event.type === 'created') printing = false;
    // The progress line is erased before any other output, and is not shown again until the next command.
    if (event.type === 'output' || event.type === 'zombie') {
      if (shown !== undefined) screen.write(ERASE_LINE);
      shown = undefined;
      printing = true;
    }
    if (event.type !== 'open-file' || printing) return;
    const { mode, offset, size } = event.file;
    const percent = Math.floor((100 * offset) / size);
    if (mode !== F_READ || size < LONG_COPY_BYTES || percent === shown) return;
    shown = percent;
    screen.write(`${ERASE_LINE}copying ${(size / 1e6).toFixed(0)} MB: ${percent}%`);
  };
}
