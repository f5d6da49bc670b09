// Lists the dialogs. A dialog is a question, a prompt or a page that receives the keys while it is open.
import type { PolicySummary } from '../../abi/syscalls.js';
import type { MenuEntry } from '../dashboard/scenario.js';

export type Dialog =
  | { readonly kind: 'question'; readonly text: string; onYes(): void }
  | { readonly kind: 'block'; problem?: string }
  | { readonly kind: 'policy'; readonly policies: readonly PolicySummary[]; index: number; problem?: string }
  | { readonly kind: 'menu'; readonly entries: readonly MenuEntry[]; index: number }
  | { readonly kind: 'help' }
  | { readonly kind: 'output' };
