// Reads the smallest image straight from its bytes. It shares no code with the product, so it can check the product.

const BLOCK = 256;
const BLOCKS = 127;

/** As much as can be read of each file in the directory's first block, in hex by slot. Empty files are left out. */
export function readableBytes(image: Uint8Array) {
  const raw = Buffer.from(image);
  const files = new Map<number, string>();
  for (let slot = 0, at = BLOCK; slot < 4 && raw[at] !== 0; slot++, at += 64) {
    if (raw[at]! <= 2 || raw[at + 38] === 2) continue;
    const blocks = new Map<number, Buffer>();
    let block = raw.readUInt16LE(at + 36);
    while (block >= 1 && block <= BLOCKS && !blocks.has(block) && raw.readUInt16LE(2 * block) !== 0) {
      blocks.set(block, raw.subarray(BLOCK * block, BLOCK * (block + 1)));
      block = raw.readUInt16LE(2 * block);
    }
    const content = Buffer.concat([...blocks.values()]).subarray(0, raw.readUInt32LE(at + 32));
    if (content.length > 0) files.set(slot, content.toString('hex'));
  }
  return files;
}
