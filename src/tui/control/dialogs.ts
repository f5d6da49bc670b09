// Whatever takes the keys for a moment: a question, a prompt, or the help.
import { messageOf } from '../../abi/system-error.js';
import { listPolicies, parseSpec } from '../../machine/policies.js';
import type { Keystroke } from '../input/key-decoder.js';
import type { Dashboard } from './dashboard.js';

export type Dialog =
  | { readonly kind: 'question'; readonly text: string; onYes(): void }
  | { readonly kind: 'block'; problem?: string }
  | { readonly kind: 'policy'; index: number; problem?: string }
  | { readonly kind: 'help' };

type Prompt = Extract<Dialog, { kind: 'block' | 'policy' }>;

const CANCEL_KEYS = ['escape', 'ctrl-c'];

export function openPolicyPicker(dashboard: Dashboard): void {
  const { spec } = dashboard.playback.view.scheduler.policy;
  dashboard.dialog = { kind: 'policy', index: listPolicies().findIndex(({ name }) => name === spec.split(':')[0]) };
  dashboard.promptEditor.set(spec);
}

export function openBlockPrompt(dashboard: Dashboard): void {
  dashboard.dialog = { kind: 'block' };
  dashboard.promptEditor.set('');
}

/** Returns false if the keystroke is not the dialog's, so that a clicker, say, always works. */
export function pressInDialog(dashboard: Dashboard, dialog: Dialog, stroke: Keystroke): boolean {
  const key = stroke.kind === 'key' ? stroke.name : stroke.text;
  if (stroke.kind === 'key' && CANCEL_KEYS.includes(key)) {
    dashboard.dialog = undefined;
    return true;
  }
  if (dialog.kind === 'block' || dialog.kind === 'policy') return pressInPrompt(dashboard, dialog, stroke);
  if (dialog.kind === 'help' && stroke.kind === 'key' && (key === 'up' || key === 'down')) {
    dashboard.navigation.scrolls.help.move(key === 'up' ? -1 : 1);
    return true;
  }
  dashboard.dialog = undefined;
  if (stroke.kind === 'paste') return false;
  if (dialog.kind === 'help') return ['?', 'q', 'enter'].includes(key);
  if (/^y$/i.test(key)) dialog.onYes();
  return /^(y|n|enter)$/i.test(key);
}

function pressInPrompt(dashboard: Dashboard, prompt: Prompt, stroke: Keystroke): boolean {
  const editor = dashboard.promptEditor;
  prompt.problem = undefined;
  if (stroke.kind !== 'key') editor.insert(stroke.text.replace(/\p{Cc}/gu, ''));
  else if (stroke.name === 'enter') {
    dashboard.dialog = undefined;
    prompt.problem = (prompt.kind === 'block' ? goToBlock : switchPolicy)(dashboard, editor.value.trim());
    if (prompt.problem) dashboard.dialog = prompt;
  } else if (prompt.kind === 'policy' && (stroke.name === 'up' || stroke.name === 'down')) {
    const policies = listPolicies();
    prompt.index = (prompt.index + (stroke.name === 'up' ? policies.length - 1 : 1)) % policies.length;
    editor.set(parseSpec(policies[prompt.index]?.name ?? '').text);
  } else return editor.press(stroke.name) || !['pageup', 'pagedown', 'ctrl-p'].includes(stroke.name);
  return true;
}

function goToBlock({ navigation, playback: { view } }: Dashboard, text: string): string | undefined {
  if (!/^\d+$/.test(text) || Number(text) < 1 || Number(text) > view.disk.blocks)
    return `Blocks run from 1 to ${view.disk.blocks}.`;
  navigation.selectBlock(Number(text), view);
  return undefined;
}

function switchPolicy(dashboard: Dashboard, spec: string): string | undefined {
  try {
    parseSpec(spec);
  } catch (error) {
    return messageOf(error);
  }
  dashboard.act([{ kind: 'policy', spec: parseSpec(spec).text }]);
  return undefined;
}
