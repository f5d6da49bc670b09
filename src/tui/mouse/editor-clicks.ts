// Carries out a click in the editor: on a cell, a heading, a setting, a button, or the rest of a pane.
import type { Hit } from '../draw/hit.js';
import type { Editor } from '../editor/editor.js';

/** A question, or the prompt for a file's name, waits for the keys whatever is clicked. */
export function clickInEditor(editor: Editor, { pane, target }: Hit): void {
  if (pane === undefined || (editor.input && editor.input.kind !== 'cell')) return;
  editor.notice = editor.answers.plot = undefined;
  if (target?.kind === 'button') {
    editor.add(target.adds);
    editor.scrolls.jobs.followSelection();
  } else if (target?.kind === 'cell') editor.goTo({ row: target.row, column: target.column });
  else if (target?.kind === 'setting') editor.goTo({ setting: target.setting });
  else if (pane === 'jobs' || pane === 'settings') {
    editor.moveCursor((cursor) => {
      cursor.area = pane;
    });
  }
}
