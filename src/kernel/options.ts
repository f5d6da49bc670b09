import type { HostFiles, Watchdog } from '../abi/ports.js';
import type { Main } from '../abi/syscalls.js';
import type { Bus } from '../events/bus.js';
import type { Filesystem } from '../fat/filesystem.js';
import type { PolicyType } from '../sched/policy.js';
import type { Setup } from '../sched/settings/setup.js';
import type { Spec } from '../sched/settings/spec.js';
import type { TerminalKind } from './files/terminal.js';
export interface KernelOptions {
  readonly bus: Bus;
  readonly policy: Spec;
  /** Those that it can switch to, if not just the built-in ones. */
  readonly policies?: readonly PolicyType[];
  readonly setup?: Setup;
  readonly terminal: TerminalKind;
  readonly disk?: Filesystem;
  readonly host: HostFiles;
  readonly maxProcesses?: number;
  /** It emits `choosing`. */
  readonly announcesChoices?: boolean;
  /** Watches loaded policies, the `untrusted` programs and all that those spawn. */
  readonly watchdog?: Watchdog;
  readonly untrusted?: ReadonlySet<Main>;
}
