import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as os from '../../src/index.js';
import { View } from '../../src/tui/history/view.js';
import { cases } from '../support/cases.js';
import { TestMachine } from '../support/machine.js';
import { anySetup, POLICY_NAMES } from '../support/random-runs.js';

const step = fc.tuple(
  fc.constantFrom(
    'spawn',
    'spawn',
    'kill',
    'stop',
    'cont',
    'nice',
    'sleep',
    'wait',
    'poll',
    'compute',
    'open',
    'pipe',
    'read',
    'write',
    'close',
  ),
  fc.nat(40),
);

/** Each process follows one of the scripts, and its children others. */
function chaos(scripts: [string, number][][], index: number): os.Main {
  return function* () {
    for (const [action, n] of scripts[index % scripts.length]) {
      const others = (yield* os.s_get_all_process()).filter(({ pid }) => pid > 2);
      const { pid } = others[n % others.length];
      const fd = 3 + (n % 4);
      yield* {
        spawn: () => os.s_spawn(chaos(scripts, n), ['chaos']),
        kill: () => os.s_kill(pid, os.P_SIGTERM),
        stop: () => os.s_kill(pid, os.P_SIGSTOP),
        cont: () => os.s_kill(pid, os.P_SIGCONT),
        nice: () => os.s_nice(pid, n % 3),
        sleep: () => os.s_sleep(n % 6),
        wait: () => os.s_waitpid(-1),
        poll: () => os.s_waitpid(pid, null, true),
        compute: () => os.s_compute(),
        open: () => os.s_open(`f${n % 3}`, n % 2 ? os.F_APPEND : os.F_READ),
        pipe: () => os.s_pipe(),
        read: () => os.s_read(fd, 3000, new Uint8Array(3000)),
        write: () => os.s_write(fd, new Uint8Array(3000)),
        close: () => os.s_close(fd),
      }[action]!();
    }
  };
}

/** The view is built from the events alone, so it is an independent account of queues and open files. */
function violations({ kernel, bus }: TestMachine, view: View) {
  const found: string[] = [];
  const references = new Map<number, number>();
  const processes = kernel.processes.all();
  for (const process of processes) {
    const { pid, state, wait, parent } = process;
    const must = (holds: unknown, what: string) => holds || found.push(`${pid} (${state}) ${what}`);
    must(process.runnable === view.scheduler.queued.has(pid), 'is queued exactly if it can run');
    must(
      view.processes.stateOf(view.processes.alive.get(pid)!).replace('running', 'ready') ===
        state.replace('running', 'ready'),
      'is shown as it is',
    );
    must(pid === 1 || (parent?.children.has(process) && parent.state !== 'zombie'), 'has a living parent');
    must(state !== 'zombie' || !process.descriptors.some(Boolean), 'holds no descriptor');
    if (state === 'blocked') {
      must(wait?.for === 'sleep' ? wait.until >= bus.tick - 1 : process.waitQueue?.has(process), 'can be woken');
      if (wait?.for === 'child')
        must(
          process.children.size > 0 && !(process.pending!.args[0] === -1 && process.changedChildren.size > 0),
          'has missed no news',
        );
      if (wait?.for === 'pipe') {
        const { id, mode } = process.descriptors[process.pending!.args[0] as number]!;
        must(
          view.processes.openFiles.has(mode === os.F_READ ? id + 1 : id - 1),
          'waits on a pipe whose other end is open',
        );
      }
    }
    for (const file of process.descriptors) if (file) references.set(file.id, (references.get(file.id) ?? 0) + 1);
  }
  if (processes.filter(({ state }) => state === 'running').length > view.scheduler.policy.cpus)
    found.push('more are running than there are CPUs');
  if (view.scheduler.queued.size !== processes.filter(({ runnable }) => runnable).length)
    found.push('a queue holds a ghost');
  const reported = [...view.processes.openFiles.values()];
  if (reported.length !== references.size || reported.some(({ id, references: count }) => references.get(id) !== count))
    found.push('a descriptor leaked');
  return found;
}

test.each(POLICY_NAMES)('under %s, random processes keep the invariants at every tick', (policy) => {
  const scripts = fc.array(fc.array(step, { minLength: 4, maxLength: 25 }), { minLength: 2, maxLength: 5 });
  const property = fc.property(scripts, fc.option(anySetup, { nil: undefined, freq: 2 }), (each, setup) => {
    const machine = new TestMachine({
      setup,
      policy,
      maxProcesses: 14,
      programs: { one: chaos(each, 0), two: chaos(each, 1) },
    });
    const view = new View();
    for (const { event } of machine.events) view.apply(event);
    machine.bus.subscribe((event) => view.apply(event));
    machine.type('one & two & one & two &');
    const waited = new Map<number, number>();
    for (let tick = 0; tick < 120; tick++) {
      const couldRun = machine.kernel.processes.all().filter(({ runnable }) => runnable).length;
      machine.tick();
      const ran = view.timeline.lastUses.flatMap(({ pid }) => (pid > 0 ? pid : []));
      const faults = violations(machine, view);
      if (new Set(ran).size !== ran.length) faults.push('a process is on two CPUs');
      if (ran.length < Math.min(couldRun, setup?.queues === 'shared' ? setup.cpus : 1)) faults.push('a CPU idles');
      for (const { pid, state } of machine.kernel.processes.all())
        waited.set(pid, state === 'ready' && !ran.includes(pid) ? (waited.get(pid) ?? 0) + 1 : 0);
      for (const { event } of machine.events.splice(0))
        if (['reniced', 'continued'].includes(event.type)) waited.set(event.pid, 0);
      // Queue 2 is served at least every sixth tick, and holds at most twelve.
      if (policy === 'pennos' && !setup && Math.max(...waited.values()) > 6 * 12) faults.push('a process starves');
      // A call of expect in every tick would take most of the test's time.
      if (faults.length > 0) expect(faults).toEqual([]);
    }
    machine.kernel.halt('shutdown');
    expect([view.processes.alive.size, view.processes.openFiles.size]).toEqual([0, 0]);
  });
  fc.assert(property, { numRuns: cases(policy === 'pennos' ? 80 : 10) });
});
