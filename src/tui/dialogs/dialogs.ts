// Opens the dialogs, and handles the keys and the clicks that come while one is open.
import { messageOf } from '../../abi/system-error.js';
import { listPolicies, parseSpec } from '../../machine/policies.js';
import type { DialogHost } from '../dashboard/interfaces.js';
import { type MenuEntry, menuIndexOf } from '../dashboard/scenario.js';
import type { Hit } from '../draw/hit.js';
import type { Keystroke } from '../input/key-decoder.js';
import type { Dialog } from './dialog.js';
import { HELP_PAGES } from './help-pages.js';

type Prompt = Extract<Dialog, { kind: 'block' | 'policy' }>;

const ROWS_MOVED: Readonly<Record<string, number>> = { up: -1, down: 1, pageup: -10, pagedown: 10 };
const CANCEL_KEYS = ['escape', 'ctrl-c'];

export const MENU_KEYS = ['ctrl-f', 'ctrl-n'];

/** The menu's first entry opens the editor, and not a machine. */
export const EDITOR_ENTRY: MenuEntry = {
  topic: 'Your own problem',
  name: 'edit',
  title: 'Paste or type a table of jobs, and see its schedule change',
  scenario: () => undefined,
};

export function openPolicyPicker(dashboard: DialogHost): void {
  const { spec } = dashboard.playback.view.scheduler.policy;
  const policies = listPolicies(dashboard.session.options.policies);
  dashboard.dialog = { kind: 'policy', policies, index: policies.findIndex(({ name }) => name === spec.split(':')[0]) };
  dashboard.promptEditor.set(spec);
  dashboard.navigation.scrolls.dialog.reset();
}

export function openPage(dashboard: DialogHost, kind: 'help' | 'output'): void {
  dashboard.dialog = { kind };
  dashboard.navigation.helpPage = 0;
  dashboard.navigation.scrolls.dialog.reset();
}

export function openMenu(dashboard: DialogHost): void {
  const entries = dashboard.options.menu();
  const index = Math.max(0, menuIndexOf(entries, dashboard.playback.lesson?.lesson));
  dashboard.dialog = { kind: 'menu', entries, index };
  dashboard.navigation.scrolls.dialog.reset();
}

export function openBlockPrompt(dashboard: DialogHost): void {
  dashboard.dialog = { kind: 'block' };
  dashboard.promptEditor.set('');
}

/** Returns false if the dialog leaves the keystroke to the key bindings, so that a key such as PgDn still works. */
export function pressInDialog(dashboard: DialogHost, dialog: Dialog, keystroke: Keystroke): boolean {
  const key = keystroke.kind === 'key' ? keystroke.name : keystroke.text;
  if (keystroke.kind === 'key' && CANCEL_KEYS.includes(key)) {
    dashboard.dialog = undefined;
    return true;
  }
  if (dialog.kind === 'block' || dialog.kind === 'policy') return pressInPrompt(dashboard, dialog, keystroke);
  const rows = keystroke.kind === 'key' ? ROWS_MOVED[key] : undefined;
  if (dialog.kind === 'menu' && (rows || key === 'enter')) {
    pressInMenu(dashboard, dialog, Math.sign(rows ?? 0));
    return true;
  }
  if (dialog.kind === 'menu' && keystroke.kind === 'key' && (key === 'home' || key === 'end')) {
    dialog.index = key === 'home' ? 0 : dialog.entries.length - 1;
    return true;
  }
  if (rows && (dialog.kind === 'output' || (dialog.kind === 'help' && Math.abs(rows) === 1))) {
    dashboard.navigation.scrolls.dialog.move(rows);
    return true;
  }
  if (dialog.kind === 'help' && keystroke.kind === 'key' && (key === 'tab' || key === 'shift-tab')) {
    turnHelpPage(dashboard, key === 'tab' ? 1 : -1);
    return true;
  }
  // Any other key closes the dialog. Only the keys that are meant to close or answer it are used up.
  dashboard.dialog = undefined;
  if (keystroke.kind === 'paste') return false;
  if (dialog.kind === 'help') return ['?', 'q', 'enter'].includes(key);
  if (dialog.kind !== 'question') return ['enter', ...(dialog.kind === 'menu' ? MENU_KEYS : ['ctrl-o'])].includes(key);
  if (/^y$/i.test(key)) dialog.onYes();
  return /^(y|n|enter)$/i.test(key);
}

/** A click outside the menu, the help or the output closes it. Questions and prompts wait for the keys. */
export function clickInDialog(dashboard: DialogHost, dialog: Dialog, { pane, target }: Hit): void {
  if (dialog.kind === 'menu' && target?.kind === 'menu') {
    dialog.index = target.index;
    dashboard.notice = undefined;
    pressInMenu(dashboard, dialog, 0);
  } else if (dialog.kind === 'policy' && target?.kind === 'policy') {
    // The highlighted policy keeps the settings that have been typed for it.
    if (target.index !== dialog.index) selectPolicy(dashboard, dialog, target.index);
    dashboard.notice = undefined;
    pressInPrompt(dashboard, dialog, { kind: 'key', name: 'enter' });
  } else if (pane === undefined && ['menu', 'help', 'output'].includes(dialog.kind)) dashboard.dialog = undefined;
}

function turnHelpPage({ navigation }: DialogHost, by: number): void {
  navigation.helpPage = (navigation.helpPage + by + HELP_PAGES.length) % HELP_PAGES.length;
  navigation.scrolls.dialog.reset();
}

/** Moves the selection, or opens the selected entry if `by` is 0. */
function pressInMenu(dashboard: DialogHost, menu: Extract<Dialog, { kind: 'menu' }>, by: number): void {
  const { entries } = menu;
  menu.index = (menu.index + by + entries.length) % entries.length;
  if (by !== 0) return;
  dashboard.dialog = undefined;
  const entry = entries[menu.index];
  if (entry === EDITOR_ENTRY) dashboard.observer.edit();
  else dashboard.observer.open(entry?.scenario());
}

function pressInPrompt(dashboard: DialogHost, prompt: Prompt, keystroke: Keystroke): boolean {
  const editor = dashboard.promptEditor;
  prompt.problem = undefined;
  if (keystroke.kind !== 'key') editor.insert(keystroke.text.replace(/\p{Cc}/gu, ''));
  else if (keystroke.name === 'enter') {
    dashboard.dialog = undefined;
    prompt.problem = (prompt.kind === 'block' ? goToBlock : switchPolicy)(dashboard, editor.value.trim());
    if (prompt.problem) dashboard.dialog = prompt;
  } else if (prompt.kind === 'policy' && (keystroke.name === 'up' || keystroke.name === 'down')) {
    const { policies } = prompt;
    selectPolicy(
      dashboard,
      prompt,
      (prompt.index + (keystroke.name === 'up' ? policies.length - 1 : 1)) % policies.length,
    );
  } else return editor.press(keystroke.name) || !['pageup', 'pagedown', 'ctrl-p'].includes(keystroke.name);
  return true;
}

function selectPolicy(dashboard: DialogHost, picker: Extract<Dialog, { kind: 'policy' }>, index: number): void {
  picker.index = index;
  dashboard.promptEditor.set(parseSpec(picker.policies[index]?.name ?? '', dashboard.session.options.policies).text);
}

/** Like `switchPolicy`, this returns what is wrong with the text, or undefined on success. */
function goToBlock({ navigation, playback: { view } }: DialogHost, text: string): string | undefined {
  if (!/^\d+$/.test(text) || Number(text) < 1 || Number(text) > view.disk.blocks)
    return `Blocks run from 1 to ${view.disk.blocks}.`;
  navigation.selectBlock(Number(text), view);
  return undefined;
}

function switchPolicy(dashboard: DialogHost, spec: string): string | undefined {
  try {
    parseSpec(spec, dashboard.session.options.policies);
  } catch (error) {
    return messageOf(error);
  }
  dashboard.applyInputs([{ kind: 'policy', spec: parseSpec(spec, dashboard.session.options.policies).text }]);
  return undefined;
}
