// Random operations on a tree of files against a plain model, with the power cut after every device write.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { F_APPEND, F_READ, F_WRITE } from '../../src/abi/constants.js';
import { errorName, SystemError } from '../../src/abi/system-error.js';
import { memoryDevice } from '../../src/fat/block-device.js';
import { emptyImage, geometryOf } from '../../src/fat/geometry.js';
import { openDiskFile } from '../../src/kernel/files/file-streams.js';
import type { Stream } from '../../src/kernel/files/open-file.js';
import { cases } from '../support/cases.js';
import { contentsOf, findingsIn, mount, repairedCopy } from '../support/disk.js';

const name = fc.constantFrom(...'a b c d e x/a x/b x/c y/a x/y/a'.split(' '));
const directory = fc.constantFrom('x', 'y', 'x/y', 'y/x', 'x/a');
/** In blocks: mostly a few, and now and then enough to fill the disk. */
const amount = fc.oneof({ weight: 6, arbitrary: fc.nat(12).map((n) => n / 4 + 0.01 * (n % 3)) }, fc.constant(28.5));
const operation = fc.oneof(
  { weight: 3, arbitrary: fc.record({ op: fc.constant('open'), name, mode: fc.constantFrom(1, 2, 4, 3, 5) }) },
  {
    weight: 8,
    arbitrary: fc.record({ op: fc.constantFrom('write', 'write', 'read', 'seek', 'close'), fd: fc.nat(7), amount }),
  },
  { weight: 2, arbitrary: fc.record({ op: fc.constantFrom('unlink', 'rename'), name, to: name }) },
  {
    weight: 2,
    arbitrary: fc.record({ op: fc.constantFrom('mkdir', 'mkdir', 'rmdir', 'rename'), name: directory, to: directory }),
  },
);
const operations = fc.array(operation, { minLength: 20, maxLength: 60 });
const FREE_BLOCKS = 40;

/** `directory` is where the file is, or where it was when it was deleted. */
type File = { data: Buffer; isDirectory?: boolean; directory?: File };
type Contents = ReturnType<typeof contentsOf>;

const parentOf = (path: string) => path.split('/').slice(0, -1).join('/');
const isUnder = (path: string, top: string) => `${path}/`.startsWith(`${top}/`);
const afterMove = (path: string, from: string, to: string) =>
  isUnder(path, from) ? to + path.slice(from.length) : path;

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
    this.apply({ op: 'mkdir', name: 'x' });
  }

  contents(): Contents {
    const entries = [...this.files].map(([path, file]) => [
      path,
      file.isDirectory ? null : file.data.toString('latin1'),
    ]);
    return Object.fromEntries(entries);
  }

  /** The error for a path whose directory cannot be reached. */
  private wayTo(path: string): string | false {
    const parent = parentOf(path);
    if (!parent) return false;
    const file = this.files.get(parent);
    return this.wayTo(parent) || (!file && 'P_ENOENT') || (!file?.isDirectory && 'P_ENOTDIR');
  }

  private lacksRoom(path: string, blocks = 0) {
    const { freeSlots, freeBlocks } = this.disk.space(path);
    return freeBlocks < blocks + (freeSlots > 0 ? 0 : 1) && 'P_ENOSPC';
  }

  private place(path: string, file: File) {
    this.files.set(path, Object.assign(file, { directory: this.files.get(parentOf(path)) }));
  }

  private rename(from: string, to: string) {
    const [file, old] = [this.files.get(from), this.files.get(to)];
    const reusesEntry = parentOf(from) === parentOf(to) || (old && !this.open.some((handle) => handle.file === old));
    const error =
      this.wayTo(from) ||
      (!file && 'P_ENOENT') ||
      this.wayTo(to) ||
      (old?.isDirectory && 'P_EISDIR') ||
      (file?.isDirectory && ((isUnder(to, from) && 'P_EINVAL') || (old && 'P_ENOTDIR'))) ||
      (!reusesEntry && this.lacksRoom(to));
    outcome(() => this.disk.rename(from, to), error);
    if (error) return;
    for (const [path, moved] of [...this.files].filter(([each]) => isUnder(each, from)).sort()) {
      this.files.delete(path);
      this.place(afterMove(path, from, to), moved);
    }
  }

  apply({ op, name: first, to, mode, fd, amount: blocks }: any) {
    const { disk, files, open } = this;
    const handle = open[fd % open.length];
    const length = Math.floor(blocks * this.blockSize);
    const file = files.get(first);
    if (op === 'open') {
      const busy = mode !== F_READ && open.some((other) => other.file === file && other.mode !== F_READ);
      const error =
        this.wayTo(first) ||
        (file
          ? file.isDirectory
            ? 'P_EISDIR'
            : busy && 'P_EBUSY'
          : mode === F_READ
            ? 'P_ENOENT'
            : this.lacksRoom(first));
      const stream = outcome(() => openDiskFile(disk, first, mode), error);
      if (!stream) return;
      const target = file ?? { data: Buffer.alloc(0) };
      if (mode & F_WRITE) target.data = Buffer.alloc(0);
      this.place(first, target);
      open.push({ stream, file: target, mode, offset: mode === F_APPEND ? target.data.length : 0 });
    } else if (op === 'mkdir') {
      const error = this.wayTo(first) || (file && 'P_EEXIST') || this.lacksRoom(first, 1);
      outcome(() => disk.mkdir(first), error);
      if (!error) this.place(first, { data: Buffer.alloc(0), isDirectory: true });
    } else if (op === 'unlink' || op === 'rmdir') {
      const error =
        this.wayTo(first) ||
        (!file && 'P_ENOENT') ||
        (op === 'unlink' ? file?.isDirectory && 'P_EISDIR' : !file?.isDirectory && 'P_ENOTDIR') ||
        ([...files.values()].some((other) => other.directory === file) && 'P_ENOTEMPTY') ||
        (open.some((other) => other.file.directory === file) && 'P_EBUSY');
      outcome(() => disk[op as 'unlink' | 'rmdir'](first), error);
      if (!error) files.delete(first);
    } else if (op === 'rename') this.rename(first, to);
    else if (handle) this.use(op, handle, length);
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

test.each([0, 1, 2, 3, 4])(
  'with block size %i, the disk does what the model does, and loses no block',
  (sizeConfig) => {
    const property = fc.property(operations, (steps) => {
      const pair = new Pair(sizeConfig);
      const before = findingsIn(pair.image);
      for (const step of steps) pair.apply(step);
      for (const { stream } of pair.open) stream.close!();
      expect(contentsOf(pair.image)).toEqual(pair.contents());
      expect(findingsIn(pair.image)).toEqual(before);
      expect(pair.disk.space()).toEqual(mount(pair.image).space());
    });
    fc.assert(property, { numRuns: cases(sizeConfig === 0 ? 200 : 20) });
  },
);

test.each([0, 1, 2, 3, 4])(
  'with block size %i, a cut after any device write loses no file and no finished write',
  (sizeConfig) => {
    let cuts = 0;
    const property = fc.property(operations, (steps) => {
      const pair = new Pair(sizeConfig);
      for (const step of steps as any[]) {
        const before = pair.contents();
        const isMove = step.op === 'rename' && parentOf(step.name) !== parentOf(step.to);
        const survivors: Contents[] = [];
        pair.onWrite = () => {
          cuts++;
          survivors.push(contentsOf(pair.image));
          if (!findingsIn(pair.image).some(({ damage }) => damage)) return;
          expect(isMove, `damage during ${step.op}`).toBe(true);
          const { whole } = repairedCopy(pair.image);
          expect(findingsIn(whole)).toEqual([]);
          survivors.push(contentsOf(whole));
        };
        pair.apply(step);
        const after = pair.contents();
        for (const found of survivors) {
          for (const path of new Set([...Object.keys(before), ...Object.keys(found)])) {
            const message = `${path} during ${step.op}`;
            if (isMove && path in before && isUnder(path, step.name)) {
              expect([found[path], found[afterMove(path, step.name, step.to)]], message).toContain(before[path]);
            } else if (!(path in found)) expect(after[path], message).toBeUndefined();
            else if (!isMove || path !== `${step.to}~1`)
              expect(isBetween(found[path], before[path], after[path]), message).toBe(true);
          }
        }
      }
    });
    fc.assert(property, { numRuns: sizeConfig === 0 ? cases(80) : 8 });
    expect(cuts).toBeGreaterThan(100);
  },
);

/** The old or the new size, and every byte old or new. */
function isBetween(found: string | null, before?: string | null, after?: string | null) {
  if (found === before || found === after) return true;
  return (
    found !== null &&
    [before?.length, after?.length].includes(found.length) &&
    [...found].every((byte, at) => byte === before?.[at] || byte === after?.[at])
  );
}
