// Implements the terminal: input by lines, output, and the foreground job that Ctrl-C and Ctrl-Z signal.
// Input is echoed when it is read, not when it is typed, so a pasted script looks like a typed one.
import { P_SIGSTOP, P_SIGTERM } from '../../abi/constants.js';
import { INIT_PID } from '../../abi/limits.js';
import { encode } from '../../abi/text.js';
import type { Process, WaitQueue } from '../processes/process.js';
import type { ProcessContext } from '../processes/process-table.js';
import { deliver } from '../processes/signals.js';
import { RETRY, type Stream } from './open-file.js';

/** In a `dashboard` the login shell ignores Ctrl-D. With a `pipe`, a read pauses the tick until its line comes. */
export type TerminalKind = 'plain' | 'dashboard' | 'pipe';

/** One write takes at most this many bytes, so that a process with long output can be preempted. */
const WRITE_BYTES = 4096;

interface Input {
  /** No bytes at all mean the end of input. */
  bytes: Uint8Array;
  echo: string | undefined;
}

export class Terminal {
  /** True while the tick is paused because the running process needs piped input that has not come yet. */
  isAwaitingPipe = false;
  private foreground = 0;
  private loginGroup = 0;
  /** The group that the login shell last put in the foreground, which may be its own. */
  private shellForeground = 0;
  private readonly inputs: Input[] = [];
  private readonly readers: WaitQueue = new Set();

  constructor(
    private readonly kernel: ProcessContext,
    readonly attachedTo: TerminalKind,
  ) {}

  /** True while the login shell waits for a line. */
  get atPrompt(): boolean {
    return [...this.readers].some((reader) => reader.group === this.loginGroup);
  }

  /** The job that init puts in the foreground is the login shell. */
  setForeground(group: number, by: Process | undefined): void {
    if (by?.pid === INIT_PID) this.loginGroup = group;
    if (by?.pid === INIT_PID || by?.group === this.loginGroup) this.shellForeground = group;
    this.foreground = group;
    this.kernel.bus.emit({ type: 'foreground', group, isLoginShell: group === this.loginGroup });
    this.kernel.scheduler.wakeAll(this.readers);
  }

  /** Queues the input for one read. Empty input stands for Ctrl-D. */
  receive(bytes: Uint8Array, echo: string): void {
    this.inputs.push({ bytes, echo });
    this.kernel.bus.emit({ type: 'input-queued', text: echo });
    this.kernel.scheduler.wakeAll(this.readers);
  }

  /** Handles Ctrl-C (P_SIGTERM) or Ctrl-Z (P_SIGSTOP). */
  signalForeground(signal: typeof P_SIGTERM | typeof P_SIGSTOP): void {
    const echo = signal === P_SIGTERM ? '^C\n' : '^Z\n';
    // If a program gave the terminal to a group that no longer runs, the signal goes to the shell's foreground job.
    const passedOn = this.foreground !== this.loginGroup && this.isActive(this.foreground);
    const target = passedOn ? this.foreground : this.shellForeground;
    const atShell = target === this.loginGroup;
    if (this.attachedTo !== 'pipe') {
      this.inputs.length = 0;
      this.kernel.bus.emit({ type: 'input-dropped', echo: atShell ? '' : echo });
      // An empty line gets a fresh prompt.
      if (atShell) this.receive(encode('\n'), echo);
    }
    if (atShell) return;
    for (const process of this.kernel.processes.inGroup(target)) {
      if (process.pid === INIT_PID) continue;
      if (signal === P_SIGTERM && process.state !== 'zombie') process.interrupted = true;
      deliver(this.kernel, process, signal);
    }
  }

  stream(isError: boolean): Stream<Process> {
    return {
      kind: 'terminal',
      name: 'terminal',
      read: (process, buffer) => this.read(process, buffer),
      write: (_, bytes) => this.write(bytes, isError),
    };
  }

  private read(process: Process, buffer: Uint8Array): number | typeof RETRY {
    if (process.group !== this.foreground && !this.handleBackgroundRead(process)) return RETRY;
    const ignoresCtrlD = this.attachedTo === 'dashboard' && process.group === this.loginGroup;
    while (ignoresCtrlD && this.inputs[0]?.bytes.length === 0) this.takeInput(buffer);
    if (this.inputs.length > 0) {
      this.kernel.scheduler.expressLaneOf(process)?.renew();
      return this.takeInput(buffer);
    }
    if (this.attachedTo === 'pipe') this.isAwaitingPipe = true;
    else this.kernel.scheduler.block(process, { for: 'input' }, this.readers);
    return RETRY;
  }

  /** Stops a background job that reads. The login shell waits instead. Returns true if the read may go ahead. */
  private handleBackgroundRead(reader: Process): boolean {
    const { scheduler, processes } = this.kernel;
    if (reader.group !== this.loginGroup) deliver(this.kernel, reader, P_SIGSTOP);
    else if (this.isActive(this.foreground)) scheduler.block(reader, { for: 'child' }, processes.exitOrStopWaiters);
    else this.setForeground(reader.group, reader);
    return reader.group === this.foreground;
  }

  private isActive(group: number): boolean {
    const members = this.kernel.processes.inGroup(group);
    return members.some(({ pid, state }) => pid !== INIT_PID && state !== 'zombie' && state !== 'stopped');
  }

  private write(bytes: Uint8Array, isError: boolean): number {
    // The bytes are copied, because the program will reuse its buffer.
    const part = new Uint8Array(bytes.subarray(0, WRITE_BYTES));
    this.kernel.bus.emit({ type: 'output', bytes: part, isError });
    return part.length;
  }

  private takeInput(buffer: Uint8Array): number {
    const [input] = this.inputs;
    if (!input) return 0;
    if (input.echo !== undefined) this.kernel.bus.emit({ type: 'input-taken', echo: input.echo });

    const part = input.bytes.subarray(0, buffer.length);
    buffer.set(part);
    input.bytes = input.bytes.subarray(part.length);
    input.echo = undefined;
    if (input.bytes.length === 0) this.inputs.shift();
    return part.length;
  }
}
