// Block devices that read from another device but keep all changes in memory, so that the other is never written.
import { type BlockDevice, readPadded } from './block-device.js';

const PAGE = 4096;

/** Copies a page into memory when it is first written. */
export function scratchDevice(base: BlockDevice): BlockDevice {
  return overlay(base, false);
}

/** Remembers each page as first read, so that a replay sees the same disk even if the host file has changed since. */
export function snapshotDevice(base: BlockDevice): BlockDevice {
  return overlay(base, true);
}

function overlay(base: BlockDevice, keepsReads: boolean): BlockDevice {
  const pages = new Map<number, Uint8Array>();
  const forEachPage = (
    offset: number,
    bytes: Uint8Array,
    keep: boolean,
    use: (page: Uint8Array, part: Uint8Array) => void,
  ): void => {
    for (let done = 0; done < bytes.length; ) {
      const number = Math.floor((offset + done) / PAGE);
      const page = pages.get(number) ?? readPadded(base, number * PAGE, PAGE);
      if (keep) pages.set(number, page);
      const start = (offset + done) % PAGE;
      const part = bytes.subarray(done, done + PAGE - start);
      use(page.subarray(start, start + part.length), part);
      done += part.length;
    }
  };
  return {
    size: base.size,
    read: (offset, buffer) => forEachPage(offset, buffer, keepsReads, (page, part) => part.set(page)),
    write: (offset, bytes) => forEachPage(offset, bytes, true, (page, part) => page.set(part)),
    sync() {},
  };
}
