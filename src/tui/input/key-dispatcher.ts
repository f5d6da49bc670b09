// Sends each keystroke to the open dialog, the shell's line or its key binding. Keys queue up during long work.
import { pressInDialog } from '../dialogs/dialogs.js';
import { bindingFor } from './bindings.js';
import type { Controls } from './controls.js';
import type { Keystroke } from './key-decoder.js';

export class KeyDispatcher {
  /** The notice that was on screen when the latest key was pressed. */
  noticeBeforeKey: string | undefined;
  private queue: Keystroke[] = [];

  constructor(private readonly dashboard: Controls) {}

  /** Queues a keystroke, except that Esc and Ctrl-C cancel long work. Returns true if work was cancelled. */
  accept(keystroke: Keystroke): boolean {
    const { playback, navigation } = this.dashboard;
    const cancels = keystroke.kind === 'key' && ['escape', 'ctrl-c'].includes(keystroke.name);
    if (!cancels || !playback.work.current) {
      this.queue.push(keystroke);
      return false;
    }
    playback.work.cancel();
    // Keys that were waiting would only start the work again. What was typed is kept.
    this.queue = this.queue.filter(({ kind }) => kind === 'text' && navigation.mode === 'shell');
    return true;
  }

  /** Dispatches the queued keystrokes until one of them starts long work. */
  drain(): void {
    while (!this.dashboard.playback.work.current) {
      const keystroke = this.dequeue();
      if (!keystroke) return;
      this.dispatch(keystroke);
    }
  }

  /** Unless a line is being edited, text is taken one character at a time, since any of them may change the mode. */
  private dequeue(): Keystroke | undefined {
    const next = this.queue.shift();
    if (next?.kind !== 'text' || this.dashboard.isTyping) return next;
    const text = String.fromCodePoint(next.text.codePointAt(0) ?? 0);
    if (text !== next.text) this.queue.unshift({ kind: 'text', text: next.text.slice(text.length) });
    return { kind: 'text', text };
  }

  private dispatch(keystroke: Keystroke): void {
    const { dashboard } = this;
    const { dialog, navigation, shellLine } = dashboard;
    const key = keystroke.kind === 'key' ? keystroke.name : keystroke.text;
    // An Alt key that has no binding is ignored, so that it does not even close a question.
    if (keystroke.kind === 'key' && key.startsWith('alt-') && !bindingFor(key, navigation.mode)) return;
    this.noticeBeforeKey = dashboard.notice;
    dashboard.notice = undefined;
    for (const scroll of Object.values(navigation.scrolls)) scroll.followSelection();
    if (dialog && pressInDialog(dashboard, dialog, keystroke)) return;
    if (keystroke.kind === 'paste' && dashboard.unavailable.machine) dashboard.notice = dashboard.unavailable.machine;
    else if (keystroke.kind === 'paste' || (keystroke.kind === 'text' && navigation.mode === 'shell')) {
      navigation.startTyping();
      if (keystroke.kind === 'paste') shellLine.paste(keystroke.text);
      else shellLine.editor.insert(keystroke.text);
    } else this.runBinding(key);
  }

  private runBinding(key: string): void {
    const { dashboard } = this;
    const { navigation } = dashboard;
    const binding = bindingFor(this.arrowAsPageKey(key), navigation.mode);
    if (binding?.where === 'shell') navigation.startTyping();
    const refusal = binding?.needs && dashboard.unavailable[binding.needs];
    if (refusal) dashboard.notice = refusal;
    else if (binding) binding.run(dashboard, key);
    else if (dashboard.unavailable.machine) dashboard.notice = '? lists the keys.';
    else if (navigation.mode === 'controls')
      dashboard.notice = 'The controls have the keys. Esc goes back to typing; ? lists the keys.';
  }

  /** On an empty line, arrows stand for PgDn and PgUp: many slide clickers send arrows, and many laptops lack PgDn. */
  private arrowAsPageKey(key: string): string {
    const { navigation, playback, shellLine } = this.dashboard;
    if (navigation.mode !== 'shell' || shellLine.editor.value !== '') return key;
    const inLesson = playback.lesson !== undefined;
    const mapsLeftRight = inLesson || playback.paused;
    const mapsUpDown = inLesson && !shellLine.hasEntered;
    if ((key === 'right' && mapsLeftRight) || (key === 'down' && mapsUpDown)) return 'pagedown';
    return (key === 'left' && mapsLeftRight) || (key === 'up' && mapsUpDown) ? 'pageup' : key;
  }
}
