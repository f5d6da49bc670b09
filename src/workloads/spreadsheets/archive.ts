// A workbook is a zip archive of XML files. This unpacks the ones that are asked for, within a limit.

import { unzipSync } from 'fflate/browser';
import { WorkloadError } from '../workload.js';

export class Archive {
  /** The unpacked size of each file, by its name in lower case, since Office ignores the case of these names. */
  private readonly sizes = new Map<string, number>();
  private unpacked = 0;

  constructor(private readonly bytes: Uint8Array) {
    unzipSync(bytes, {
      filter: ({ name, size, originalSize, compression }) => {
        this.sizes.set(keyOf(name), compression === 0 ? size : originalSize);
        return false;
      },
    });
  }

  get names(): string[] {
    return [...this.sizes.keys()];
  }

  has(name: string): boolean {
    return this.sizes.has(keyOf(name));
  }

  sizeOf(name: string): number {
    return this.sizes.get(keyOf(name)) ?? 0;
  }

  /** The limit is for all the files read so far. No file is unpacked past the size that the archive declares. */
  text(name: string, limitInMiB: number): string {
    const [file] = Object.values(
      unzipSync(this.bytes, {
        filter: (entry) => {
          if (keyOf(entry.name) !== keyOf(name)) return false;
          this.unpacked += Math.max(entry.size, entry.originalSize);
          if (this.unpacked <= limitInMiB << 20) return true;
          throw new WorkloadError(`the workbook unpacks to over ${limitInMiB} MiB; save the table alone, or as CSV`);
        },
      }),
    );
    if (!file) throw new Error(`${name} is missing`);
    return new TextDecoder(file[0] === 0xff ? 'utf-16le' : 'utf-8').decode(file);
  }
}

const keyOf = (name: string): string => name.toLowerCase().replaceAll('\\', '/');
