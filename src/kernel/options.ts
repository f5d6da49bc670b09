// Lists the settings and devices that a kernel is started with.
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
  /** The policies that the kernel can switch to. The default is the built-in ones. */
  readonly policies?: readonly PolicyType[];
  readonly setup?: Setup;
  readonly terminal: TerminalKind;
  readonly disk?: Filesystem;
  readonly host: HostFiles;
  readonly maxProcesses?: number;
  /** If this is set, the kernel emits a `choosing` event before the policy makes a choice. */
  readonly announcesChoices?: boolean;
  /** The watchdog guards users' policies, the `untrusted` programs, and every process that those programs spawn. */
  readonly watchdog?: Watchdog;
  readonly untrusted?: ReadonlySet<Main>;
}
