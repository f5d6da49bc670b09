// Hands a file to the browser, which saves it among the user's downloads.

/** The browser may still be reading the file's contents for this long. */
const KEEP_MS = 60_000;

export function download(name: string, contents: string | Uint8Array): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([contents as BlobPart], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  window.setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
