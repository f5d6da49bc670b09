// Whatever takes the keys for a moment: a question, a prompt, or a page.
import type { PolicySummary } from '../../abi/syscalls.js';
import type { MenuEntry } from '../dashboard/scenario.js';

export type Dialog =
  | { readonly kind: 'question'; readonly text: string; onYes(): void }
  | { readonly kind: 'block'; problem?: string }
  | { readonly kind: 'policy'; readonly policies: readonly PolicySummary[]; index: number; problem?: string }
  | { readonly kind: 'menu'; readonly entries: readonly MenuEntry[]; index: number }
  | { readonly kind: 'help' }
  | { readonly kind: 'output' };
