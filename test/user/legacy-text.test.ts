import { expect, test } from 'vitest';
import { decodeLoosely, encode } from '../../src/abi/text.js';
import { memoryDevice } from '../../src/fat/block-device.js';
import { decodeSavedText } from '../../src/user/lib/saved-text.js';
import { findingsIn, imageWith } from '../support/disk.js';
import { TestMachine } from '../support/machine.js';

const legacy = (text: string) => Buffer.from(text, 'latin1');

test('what is not UTF-8 is read as Windows-1252', () => {
  const bytes = legacy('\x80 it\x92s \x93caf\xe9\x94 \x96 \x8e\x9f');
  expect(decodeLoosely(bytes)).toBe('€ it’s “café” – ŽŸ');
  expect(decodeSavedText(bytes)).toEqual({ text: '€ it’s “café” – ŽŸ', warning: 'not UTF-8, so read as Windows-1252' });
  expect(decodeLoosely(encode('€ café 日本'))).toBe('€ café 日本');
});

test('every byte is a character of its own', () => {
  const characters = Array.from({ length: 256 }, (_, byte) => decodeLoosely(Uint8Array.of(byte)));
  expect([new Set(characters).size, characters.join('').length]).toEqual([256, 256]);
});

test('two legacy names in typed lines stay two files', () => {
  const machine = new TestMachine();
  for (const line of ['echo 1 > n\xe4\n', 'echo 2 > n\xf6\n']) {
    machine.kernel.terminal.receive(legacy(line), '');
    machine.settle();
  }
  expect(machine.sh('cat nä nö')).toBe('1\n2\n');
});

test('two legacy names in an image stay two files, and keep their bytes', () => {
  const { image } = imageWith({ n1: '1', n2: '2' });
  image[256 + 1] = 0xe4;
  image[320 + 1] = 0x80;
  expect(findingsIn(image)).toEqual([]);
  expect(new TestMachine({ device: memoryDevice(image) }).sh('echo -n 3 >> nä', 'cat nä n€')).toBe('132');
  expect([...image.subarray(256, 259)]).toEqual([0x6e, 0xe4, 0]);
});

test.each(['touch n\ufffd', 'mv a n\ufffd', 'echo > n\ufffd'])('%s is refused', (line) => {
  const machine = new TestMachine().file('a', '');
  expect(machine.sh(line)).toContain('U+FFFD');
  expect(machine.kernel.disk.list().map(({ name }) => name)).toEqual(['a']);
});
