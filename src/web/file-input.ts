// Lets the user hand a file to the page, by dropping it on the window or by choosing it in the browser's dialog.

/** Returns the function that opens the dialog. */
export function acceptFiles(onFiles: (files: readonly File[]) => void): () => void {
  const input = document.createElement('input');
  input.type = 'file';
  input.addEventListener('change', () => {
    onFiles([...(input.files ?? [])]);
    // Choosing the same file again must count as a change too.
    input.value = '';
  });
  // Left to itself, a browser would leave the page to show whatever is dropped on it.
  window.addEventListener('dragover', (event) => event.preventDefault());
  window.addEventListener('drop', (event) => {
    event.preventDefault();
    onFiles([...(event.dataTransfer?.files ?? [])]);
  });
  return () => input.click();
}
