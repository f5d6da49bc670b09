// Opening dialogs, and the keys inside them.

import { messageOf } from '../../abi/system-error.js';
import { listPolicies, parseSpec } from '../../machine/policies.js';
import type { DialogHost } from '../dashboard/interfaces.js';
import { placeIn } from '../dashboard/lesson-order.js';
import type { Keystroke } from '../input/key-decoder.js';
import type { Dialog } from './dialog.js';
import { HELP_PAGES } from './help-pages.js';

type Prompt = Extract<Dialog, { kind: 'block' | 'policy' }>;

const ROWS_MOVED: Readonly<Record<string, number>> = { up: -1, down: 1, pageup: -10, pagedown: 10 };
const CANCEL_KEYS = ['escape', 'ctrl-c'];

export function openPolicyPicker(dashboard: DialogHost): void {
  const { spec } = dashboard.playback.view.scheduler.policy;
  const policies = listPolicies(dashboard.session.options.policies);
  dashboard.dialog = { kind: 'policy', policies, index: policies.findIndex(({ name }) => name === spec.split(':')[0]) };
  dashboard.promptEditor.set(spec);
}

export function openPage(dashboard: DialogHost, kind: 'help' | 'output'): void {
  dashboard.dialog = { kind };
  dashboard.navigation.helpPage = 0;
  dashboard.navigation.scrolls.dialog.reset();
}

export function openMenu(dashboard: DialogHost): void {
  const entries = dashboard.options.menu();
  dashboard.dialog = { kind: 'menu', entries, index: Math.max(0, placeIn(entries, dashboard.playback.lesson?.lesson)) };
}

export function openBlockPrompt(dashboard: DialogHost): void {
  dashboard.dialog = { kind: 'block' };
  dashboard.promptEditor.set('');
}

/** Returns false if the keystroke is not the dialog's, so that a clicker, say, always works. */
export function pressInDialog(dashboard: DialogHost, dialog: Dialog, stroke: Keystroke): boolean {
  const key = stroke.kind === 'key' ? stroke.name : stroke.text;
  if (stroke.kind === 'key' && CANCEL_KEYS.includes(key)) {
    dashboard.dialog = undefined;
    return true;
  }
  if (dialog.kind === 'block' || dialog.kind === 'policy') return pressInPrompt(dashboard, dialog, stroke);
  const rows = stroke.kind === 'key' ? ROWS_MOVED[key] : undefined;
  if (dialog.kind === 'menu' && (rows || key === 'enter')) {
    pressInMenu(dashboard, dialog, Math.sign(rows ?? 0));
    return true;
  }
  if (rows && (dialog.kind === 'output' || (dialog.kind === 'help' && Math.abs(rows) === 1))) {
    dashboard.navigation.scrolls.dialog.move(rows);
    return true;
  }
  if (dialog.kind === 'help' && stroke.kind === 'key' && (key === 'tab' || key === 'shift-tab')) {
    turnHelpPage(dashboard, key === 'tab' ? 1 : -1);
    return true;
  }
  dashboard.dialog = undefined;
  if (stroke.kind === 'paste') return false;
  if (dialog.kind === 'help') return ['?', 'q', 'enter'].includes(key);
  if (dialog.kind !== 'question') return key === (dialog.kind === 'menu' ? 'ctrl-n' : 'ctrl-o') || key === 'enter';
  if (/^y$/i.test(key)) dialog.onYes();
  return /^(y|n|enter)$/i.test(key);
}

function turnHelpPage({ navigation }: DialogHost, by: number): void {
  navigation.helpPage = (navigation.helpPage + by + HELP_PAGES.length) % HELP_PAGES.length;
  navigation.scrolls.dialog.reset();
}

function pressInMenu(dashboard: DialogHost, menu: Extract<Dialog, { kind: 'menu' }>, by: number): void {
  const { entries } = menu;
  menu.index = (menu.index + by + entries.length) % entries.length;
  if (by !== 0) return;
  dashboard.dialog = undefined;
  dashboard.observer.open(entries[menu.index]?.scenario());
}

function pressInPrompt(dashboard: DialogHost, prompt: Prompt, stroke: Keystroke): boolean {
  const editor = dashboard.promptEditor;
  prompt.problem = undefined;
  if (stroke.kind !== 'key') editor.insert(stroke.text.replace(/\p{Cc}/gu, ''));
  else if (stroke.name === 'enter') {
    dashboard.dialog = undefined;
    prompt.problem = (prompt.kind === 'block' ? goToBlock : switchPolicy)(dashboard, editor.value.trim());
    if (prompt.problem) dashboard.dialog = prompt;
  } else if (prompt.kind === 'policy' && (stroke.name === 'up' || stroke.name === 'down')) {
    const { policies } = prompt;
    prompt.index = (prompt.index + (stroke.name === 'up' ? policies.length - 1 : 1)) % policies.length;
    editor.set(parseSpec(policies[prompt.index]?.name ?? '', dashboard.session.options.policies).text);
  } else return editor.press(stroke.name) || !['pageup', 'pagedown', 'ctrl-p'].includes(stroke.name);
  return true;
}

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
  dashboard.act([{ kind: 'policy', spec: parseSpec(spec, dashboard.session.options.policies).text }]);
  return undefined;
}
