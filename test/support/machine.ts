// A whole machine in memory, with its events kept.
import { expect } from 'vitest';
import type { Call, Main } from '../../src/abi/syscalls.js';
import { errorName } from '../../src/abi/system-error.js';
import { concatBytes, decode } from '../../src/abi/text.js';
import { Bus } from '../../src/events/bus.js';
import { memoryDevice } from '../../src/fat/block-device.js';
import { emptyImage } from '../../src/fat/geometry.js';
import { isLogged, LOG_NAMES } from '../../src/logs/log-events.js';
import { Machine, type MachineOptions } from '../../src/machine/machine.js';
import { noHostFiles } from '../../src/machine/no-host-files.js';
import { toCommands } from '../../src/machine/user-programs.js';
import { P_ERRNO } from '../../src/user/lib/calls.js';
import { NOW, writeFile } from './disk.js';

export class TestMachine {
  readonly bus = new Bus();
  readonly events: { event: any; tick: number }[] = [];
  readonly machine: Machine;
  private body: Main = function* () {};

  constructor({ programs = {}, ...options }: Partial<MachineOptions> & { programs?: Record<string, Main> } = {}) {
    this.bus.subscribe((event, tick) => this.events.push({ event, tick }));
    this.machine = new Machine({
      bus: this.bus,
      device: memoryDevice(emptyImage(2, 0)),
      policy: 'pennos',
      terminal: 'plain',
      host: noHostFiles('none in tests'),
      now: () => NOW,
      loaded: toCommands({ probe: (argv) => this.body(argv), ...programs }),
      ...options,
    });
    this.settle();
  }

  get kernel() {
    return this.machine.kernel;
  }

  get output() {
    return decode(concatBytes(this.events.flatMap(({ event }) => (event.type === 'output' ? [event.bytes] : []))));
  }

  /** As in `[4] BLOCKED 3`. */
  get log() {
    return this.events.flatMap(({ event, tick }) =>
      isLogged(event) ? [`[${tick}] ${LOG_NAMES[event.type]} ${event.pid}`] : [],
    );
  }

  stateOf(pid: number) {
    return this.kernel.processes.all().find((process) => process.pid === pid)?.state;
  }

  /** Returns who ran in each tick, 0 for nobody. */
  tick(count = 1) {
    const from = this.events.length;
    for (let done = 0; done < count; done++) this.kernel.step();
    return this.events
      .slice(from)
      .flatMap(({ event }) => (event.type === 'scheduled' ? [event.pid] : event.type === 'idle' ? [0] : []));
  }

  type(line: string) {
    this.machine.apply({ kind: 'text', text: `${line}\n` });
    return this;
  }

  /** Runs to the next prompt, and returns what was printed before it. */
  settle(limit = 50_000) {
    const from = this.events.length;
    for (let done = 0; !this.kernel.terminal.atPrompt && !this.kernel.halted; done++) {
      if (done === limit) throw new Error(`no prompt after ${limit} ticks:\n${this.output.slice(-500)}`);
      this.kernel.step();
    }
    const printed = this.events.slice(from).flatMap(({ event }) => (event.type === 'output' ? [event.bytes] : []));
    return decode(concatBytes(printed)).replace(/\$ $/, '');
  }

  sh(...lines: string[]) {
    return lines.map((line) => this.type(line).settle()).join('');
  }

  file(name: string, content: string | Uint8Array, permissions = 6) {
    writeFile(this.kernel.disk, name, content);
    this.kernel.disk.chmod(name, permissions);
    return this;
  }

  /** Runs a generator as a process, and returns what it returns. */
  run<Result>(body: () => Call<Result>) {
    let outcome: { result: Result } | undefined;
    this.body = function* () {
      outcome = { result: yield* body() };
    };
    const printed = this.sh('probe');
    expect(outcome, printed).toBeDefined();
    return outcome!.result;
  }
}

/** The name of the error that a call fails with, or else its result. */
export function* attempt(call: Call<unknown>) {
  const result = yield* call;
  return result === -1 ? errorName(yield* P_ERRNO()) : result;
}
