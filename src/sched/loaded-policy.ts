// Adapts a policy loaded from a user's file to the run queue. It sees only copies, so it cannot harm the kernel.
import type { OwnPolicy, ReadyJob } from '../abi/own-policy.js';
import { WatchdogTimeout } from '../abi/ports.js';
import { messageOf } from '../abi/system-error.js';
import { printable } from '../abi/text.js';
import type { Reason } from '../events/reason.js';
import { LISTED_LAST, POLICIES, RESERVED } from './policies.js';
import { afterEachTick, type PolicyType, turnFor } from './policy.js';
import { FifoQueue } from './queues/fifo-queue.js';
import type { Task } from './task.js';

const MAX_REASON_LENGTH = 300;

export class PolicyFailure extends Error {}

/** Returns the built-in policies and the loaded ones. A loaded policy replaces a built-in one of its name. */
export function withOwnPolicies(own: Readonly<Record<string, OwnPolicy>>): readonly PolicyType[] {
  const loaded = Object.entries(own).map(([name, policy]) => loadedPolicy(name, policy));
  const isLoaded = (name: string): boolean => loaded.some((type) => type.name.toLowerCase() === name);
  const taken = [...RESERVED.map(({ name }) => name), 'all'].find(isLoaded);
  if (taken) throw new Error(`'${taken}' is already a policy; give yours another name`);
  const kept = POLICIES.filter(({ name }) => !isLoaded(name));
  const isLast = (type: PolicyType): boolean => LISTED_LAST.includes(type);
  return [...kept.filter((type) => !isLast(type)), ...loaded, ...kept.filter(isLast)];
}

function loadedPolicy(name: string, own: OwnPolicy): PolicyType {
  const failure = (cause: string): Error => new PolicyFailure(printable(`the policy ${name} failed: ${cause}`));
  return {
    name,
    summary: printable(String(own.summary ?? 'a loaded policy')),
    settings: {},
    create(_, bus, { ticksAUnit, origin, watchdog }) {
      const queue = new FifoQueue(bus);
      const reasons = new WeakMap<Task, Reason>();
      /** The tasks that ran in the last tick. Any that is not picked again goes to the back of the queue. */
      const justRan: Task[] = [];
      const copyOf = (task: Task): ReadyJob => ({
        pid: task.pid,
        name: task.name,
        arrival: (task.arrival - origin) / ticksAUnit,
        priority: task.priority,
        remaining: task.remaining / ticksAUnit,
        ran: task.ticksRun / ticksAUnit,
        waited: (task.ticksReadyBefore + bus.tick - task.readySince - task.ticksRun) / ticksAUnit,
      });
      const callSafely = (step: () => Answer): Answer => {
        try {
          return watchdog ? watchdog.watch(step) : step();
        } catch (error) {
          throw failure(error instanceof WatchdogTimeout ? 'its pick does not return' : messageOf(error));
        }
      };
      return {
        display: { queues: ['Ready'] },
        add: (task) => queue.push(task),
        remove: (task) => queue.remove(task),
        isOver: afterEachTick,
        requeue: (task) => justRan.push(task),
        pick(lastTask) {
          const tasks = queue.firstOnes(Infinity).filter(({ hasCpu }) => !hasCpu);
          if (tasks.length === 0) return undefined;
          const ready = tasks.map(copyOf);
          const moment = { now: (bus.tick - origin) / ticksAUnit, last: lastTask && ready[tasks.indexOf(lastTask)] };
          const { pid, text } = callSafely(() => readAnswer(own.pick(ready, moment)));
          const task = tasks.find((each) => each.pid === pid);
          if (!task) throw failure('its pick must return one of the ready jobs, or { job, reason }');
          const template = text ? '{who} runs: {text}' : '{text} picks {who}.';
          reasons.set(task, { template, values: [], text: text || name });
          return turnFor(task);
        },
        run({ task }) {
          for (let other = justRan.shift(); other; other = justRan.shift()) {
            if (!other.hasCpu && queue.placeOf(other) !== undefined) queue.push(other);
          }
          return reasons.get(task) as Reason;
        },
      };
    },
  };
}

interface Answer {
  readonly pid: unknown;
  readonly text: string;
}

/** Reading the result can run the user's getters, so this too must be called under the watchdog. */
function readAnswer(result: unknown): Answer {
  const { job = result, reason } = Object(result) as { job?: unknown; reason?: unknown };
  const text = reason === undefined ? '' : printable(String(reason).slice(0, MAX_REASON_LENGTH));
  return { pid: (Object(job) as { pid?: unknown }).pid, text };
}
