// Wires up the row of buttons under the screen. Most of them just press a key.
import type { DashboardStack } from '../tui/dashboard/dashboard-stack.js';
import type { PageActions } from '../tui/dashboard/page-actions.js';

export interface ButtonHost extends PageActions {
  readonly stack: DashboardStack;
  downloadPicture(): void;
}

const press = ({ stack }: ButtonHost, name: string): void => stack.receive([{ kind: 'key', name }]);

/** Each key is the id of a button in page.html. */
const ACTIONS: Readonly<Record<string, (host: ButtonHost) => void>> = {
  back: (host) => press(host, 'pageup'),
  play: (host) => press(host, 'ctrl-p'),
  step: (host) => press(host, 'pagedown'),
  lessons(host) {
    host.stack.show();
    press(host, 'ctrl-f');
  },
  edit({ stack }) {
    const wasEditing = stack.openEditor !== undefined;
    stack.show();
    if (!wasEditing) stack.edit();
  },
  open: (host) => host.chooseFile(),
  share: (host) => host.copyLink(),
  table({ stack }) {
    stack.show();
    const editor = stack.edit();
    editor.saveAs(editor.name.replace(/(\.\w+)?$/, '.csv'));
  },
  disk: (host) => host.downloadDisk(),
  picture: (host) => host.downloadPicture(),
};

const button = (id: string): HTMLButtonElement => document.getElementById(id) as HTMLButtonElement;

export function connectButtons(host: ButtonHost): void {
  for (const [id, action] of Object.entries(ACTIONS)) {
    // A button that took the focus would also take the next Space or Enter away from the dashboard.
    button(id).addEventListener('mousedown', (event) => event.preventDefault());
    button(id).addEventListener('click', () => action(host));
  }
}

export function updateButtons({ dashboard, openEditor }: DashboardStack): void {
  for (const id of ['back', 'play']) button(id).disabled = openEditor !== undefined;
  setLabel('play', dashboard.playback.paused ? 'Play' : 'Pause');
  setLabel('edit', openEditor ? 'Leave' : 'Edit');
}

function setLabel(id: string, label: string): void {
  if (button(id).textContent !== label) button(id).textContent = label;
}
