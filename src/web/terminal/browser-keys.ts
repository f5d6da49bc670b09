// Says which keys are left to the browser, and so never reach the dashboard.

/** F5 is not among these, because some presenters' clickers send it, and reloading would end the lecture. */
const FULL_SCREEN_AND_TOOLS = ['F11', 'F12'];

export function isForTheBrowser({ key, ctrlKey, altKey, metaKey }: KeyboardEvent, hasSelection: boolean): boolean {
  if (metaKey || FULL_SCREEN_AND_TOOLS.includes(key)) return true;
  // Windows reports AltGr as Ctrl and Alt together, and that types a character.
  if (!ctrlKey || altKey) return false;
  const zoomsOrChangesTab = /^([-+=_\d]|Tab|PageUp|PageDown)$/.test(key);
  const copiesOrPastes = /^v$/i.test(key) || (/^c$/i.test(key) && hasSelection);
  return zoomsOrChangesTab || copiesOrPastes;
}
