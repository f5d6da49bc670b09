import { CLEAR_SCREEN, printable } from '../../abi/text.js';

/** Writes a program's output. A pipe or file gets the very bytes, and a terminal nothing that could upset it. */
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
