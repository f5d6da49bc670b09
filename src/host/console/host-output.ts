// Writes a program's output. A pipe or a file gets the exact bytes; a terminal gets only printable text.
import { CLEAR_SCREEN, printable } from '../../abi/text.js';

/** Returns a function that writes bytes, and that returns the text which a terminal was given. */
export function hostOutput(): (bytes: Uint8Array, isError: boolean) => string {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  return (bytes, isError) => {
    const stream = isError ? process.stderr : process.stdout;
    if (!stream.isTTY) {
      stream.write(bytes);
      return '';
    }
    const text = decoder.decode(bytes, { stream: true });
    const shown = text === CLEAR_SCREEN ? text : text.replaceAll('\r', '').replace(/[^\n\t]+/g, printable);
    stream.write(shown);
    return shown;
  };
}
