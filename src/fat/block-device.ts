// What the filesystem stands on. A device may fail by throwing; once `write` returns, the bytes are in it.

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

/** Reads zeros for whatever lies past the end of a cut-off device. */
export function readPadded(device: BlockDevice, offset: number, length: number): Uint8Array {
  const buffer = new Uint8Array(length);
  if (offset < device.size) device.read(offset, buffer.subarray(0, device.size - offset));
  return buffer;
}
