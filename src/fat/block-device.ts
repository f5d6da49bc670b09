// A block device is the storage under the filesystem. It fails by throwing, and a `write` that returns is complete.

export interface BlockDevice {
  readonly size: number;
  /** Why the device cannot be written, if it cannot. */
  readonly readOnly?: string;
  /** Fills the whole buffer. */
  read(offset: number, buffer: Uint8Array): void;
  write(offset: number, bytes: Uint8Array): void;
  sync(): void;
}

export function memoryDevice(bytes: Uint8Array): BlockDevice {
  return {
    size: bytes.length,
    read: (offset, buffer) => buffer.set(bytes.subarray(offset, offset + buffer.length)),
    write: (offset, data) => bytes.set(data, offset),
    sync() {},
  };
}

/** Reads `length` bytes. Any that lie past the end of the device are read as zeros. */
export function readPadded(device: BlockDevice, offset: number, length: number): Uint8Array {
  const buffer = new Uint8Array(length);
  if (offset < device.size) device.read(offset, buffer.subarray(0, device.size - offset));
  return buffer;
}
