// Random file operations against a plain model, with the power cut after every device write.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { F_APPEND, F_READ, F_WRITE } from '../../src/abi/constants.js';
import { errorName, SystemError } from '../../src/abi/system-error.js';
import { memoryDevice } from '../../src/fat/block-device.js';
import { emptyImage, geometryOf } from '../../src/fat/geometry.js';
import { openDiskFile } from '../../src/kernel/files/file-streams.js';
import type { Stream } from '../../src/kernel/files/open-file.js';
import { findingsIn, mount, readFile } from '../support/disk.js';

const name = fc.constantFrom(...'abcdef');
/** In blocks: mostly a few, and now and then enough to fill the disk. */
const amount = fc.oneof({ weight: 6, arbitrary: fc.nat(12).map((n) => n / 4 + 0.01 * (n % 3)) }, fc.constant(28.5));
const operation = fc.oneof(
  { weight: 3, arbitrary: fc.record({ op: fc.constant('open'), name, mode: fc.constantFrom(1, 2, 4, 3, 5) }) },
  {
    weight: 8,
    arbitrary: fc.record({ op: fc.constantFrom('write', 'write', 'read', 'seek', 'close'), fd: fc.nat(7), amount }),
  },
  { weight: 2, arbitrary: fc.record({ op: fc.constantFrom('unlink', 'rename'), name, to: name }) },
);
const operations = fc.array(operation, { minLength: 20, maxLength: 60 });
const FREE_BLOCKS = 40;

type File = { data: Buffer };

/** A disk of any block size with few blocks left, and the model of it. */
class Pair {
  readonly image: Uint8Array;
  readonly disk;
  readonly files = new Map<string, File>();
  readonly open: { stream: Stream; file: File; mode: number; offset: number }[] = [];
  readonly blockSize: number;
  onWrite = () => {};
  private salt = 0;

  constructor(sizeConfig: number) {
    const { blocks, blockSize } = geometryOf(1, sizeConfig);
    this.blockSize = blockSize;
    this.image = emptyImage(1, sizeConfig).fill(0xee, 2 * blockSize, 2 * blockSize + FREE_BLOCKS * blockSize);
    this.image.fill(0xff, 2 * (FREE_BLOCKS + 2), 2 * (blocks + 1));
    const device = memoryDevice(this.image);
    this.disk = mount({ ...device, write: (offset, bytes) => [device.write(offset, bytes), this.onWrite()] });
  }

  contents() {
    return Object.fromEntries([...this.files].map(([key, { data }]) => [key, data]));
  }

  apply({ op, name: first, to, mode, fd, amount: blocks }: any) {
    const { disk, files, open } = this;
    const handle = open[fd % open.length];
    const length = Math.floor(blocks * this.blockSize);
    const file = files.get(first);
    if (op === 'open') {
      const busy = mode !== F_READ && open.some((other) => other.file === file && other.mode !== F_READ);
      const full = !file && disk.space().freeSlots + disk.space().freeBlocks === 0;
      const error = !file && mode === F_READ ? 'P_ENOENT' : busy ? 'P_EBUSY' : full && 'P_ENOSPC';
      const stream = outcome(() => openDiskFile(disk, first, mode), error);
      if (!stream) return;
      const target = file ?? { data: Buffer.alloc(0) };
      if (mode & F_WRITE) target.data = Buffer.alloc(0);
      files.set(first, target);
      open.push({ stream, file: target, mode, offset: mode === F_APPEND ? target.data.length : 0 });
    } else if (op === 'unlink' || op === 'rename') {
      outcome(() => (op === 'unlink' ? disk.unlink(first) : disk.rename(first, to)), !file && 'P_ENOENT');
      files.delete(first);
      if (file && op === 'rename') files.set(to, file);
    } else if (handle) this.use(op, handle, length);
  }

  private use(op: string, handle: Pair['open'][number], length: number) {
    const { stream, file, mode } = handle;
    const capacity = (Math.ceil(file.data.length / this.blockSize) + this.disk.space().freeBlocks) * this.blockSize;
    const grow = (size: number) => Buffer.concat([file.data], Math.max(size, file.data.length));
    if (op === 'close') this.open.splice(this.open.indexOf(handle), 1)[0].stream.close!();
    else if (op === 'seek') {
      const fails = mode !== F_READ && length > capacity;
      outcome(() => stream.seek!(length), fails && 'P_ENOSPC');
      if (fails) return;
      handle.offset = length;
      if (mode !== F_READ) file.data = grow(length);
    } else if (op === 'read' && mode & F_READ) {
      const buffer = Buffer.alloc(length);
      const count = stream.read(null!, buffer) as number;
      expect(buffer.subarray(0, count).equals(file.data.subarray(handle.offset, handle.offset + length))).toBe(true);
      handle.offset += count;
    } else if (op === 'write' && mode !== F_READ && length > 0) {
      if (mode & F_APPEND) handle.offset = file.data.length;
      const bytes = Buffer.alloc(length, `${++this.salt} abc`);
      const fits = Math.min(length, capacity - handle.offset);
      expect(outcome(() => stream.write(null!, bytes), fits === 0 && 'P_ENOSPC') ?? 0).toBe(fits);
      file.data = grow(handle.offset + fits);
      file.data.set(bytes.subarray(0, fits), handle.offset);
      handle.offset += fits;
    }
  }
}

function outcome<Result>(action: () => Result, expectedError: string | false) {
  let [result, error]: [Result | undefined, string | false] = [undefined, false];
  try {
    result = action();
  } catch (thrown) {
    if (!(thrown instanceof SystemError)) throw thrown;
    error = errorName(thrown.code);
  }
  expect(error).toBe(expectedError);
  return result;
}

function contentsOf(image: Uint8Array) {
  const disk = mount(image);
  return Object.fromEntries(disk.list().map((file) => [file.name, Buffer.from(readFile(disk, file.name))]));
}

const digest = (contents: Record<string, Buffer>) =>
  Object.fromEntries(Object.entries(contents).map(([key, data]) => [key, data.toString('latin1')]));

test.each([0, 1, 2, 3, 4])(
  'with block size %i, the disk does what the model does, and loses no block',
  (sizeConfig) => {
    const property = fc.property(operations, (steps) => {
      const pair = new Pair(sizeConfig);
      const before = findingsIn(pair.image);
      for (const step of steps) pair.apply(step);
      for (const { stream } of pair.open) stream.close!();
      expect(digest(contentsOf(pair.image))).toEqual(digest(pair.contents()));
      expect(findingsIn(pair.image)).toEqual(before);
      expect(pair.disk.space()).toEqual(mount(pair.image).space());
    });
    fc.assert(property, { numRuns: sizeConfig === 0 ? 200 : 30 });
  },
);

test.each([0, 1, 2, 3, 4])(
  'with block size %i, a cut after any device write does no damage and loses no finished write',
  (sizeConfig) => {
    let cuts = 0;
    const property = fc.property(operations, (steps) => {
      const pair = new Pair(sizeConfig);
      for (const step of steps as any[]) {
        const before = pair.contents();
        const survivors: Record<string, Buffer>[] = [];
        pair.onWrite = () => {
          cuts++;
          expect(findingsIn(pair.image).filter(({ damage }) => damage)).toEqual([]);
          survivors.push(contentsOf(pair.image));
        };
        pair.apply(step);
        const after = pair.contents();
        for (const found of survivors) {
          for (const key of new Set([...Object.keys(before), ...Object.keys(found)])) {
            if (!found[key]) expect(after[key], `${key} during ${step.op}`).toBeUndefined();
            else expect(isBetween(found[key], before[key], after[key]), `${key} during ${step.op}`).toBe(true);
          }
        }
      }
    });
    fc.assert(property, { numRuns: sizeConfig === 0 ? 120 : 8 });
    expect(cuts).toBeGreaterThan(100);
  },
);

/** The old or the new size, and every byte old or new. */
function isBetween(found: Buffer, before: Buffer | undefined, after: Buffer | undefined) {
  if (before?.equals(found) || after?.equals(found)) return true;
  return (
    [before?.length, after?.length].includes(found.length) &&
    found.every((byte, at) => byte === before?.[at] || byte === after?.[at])
  );
}
