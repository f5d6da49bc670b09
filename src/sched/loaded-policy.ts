// Fits a policy of one's own to the run queue. It gets copies, so nothing that it does can harm the kernel.
import type { OwnPolicy, ReadyJob } from '../abi/own-policy.js';
import { Overrun } from '../abi/ports.js';
import { messageOf } from '../abi/system-error.js';
import { printable } from '../abi/text.js';
import type { Reason } from '../events/reason.js';
import { FIRST_POLICIES, LAST_POLICIES, POLICIES } from './policies.js';
import { afterEachTick, type PolicyType, turnFor } from './policy.js';
import { FifoQueue } from './queues/fifo-queue.js';
import type { Task } from './task.js';

const MAX_REASON_LENGTH = 300;

export class PolicyFailure extends Error {}

/** The built-in policies and these. One of these replaces a built-in policy of the same name. */
export function withOwnPolicies(own: Readonly<Record<string, OwnPolicy>>): readonly PolicyType[] {
  const loaded = Object.entries(own).map(([name, policy]) => loadedPolicy(name, policy));
  const isLoaded = (name: string): boolean => loaded.some((type) => type.name.toLowerCase() === name);
  const taken = [...FIRST_POLICIES.map(({ name }) => name), 'all'].find(isLoaded);
  if (taken) throw new Error(`'${taken}' is already a policy; give yours another name`);
  const kept = POLICIES.filter(({ name }) => !isLoaded(name));
  const isLast = (type: PolicyType): boolean => LAST_POLICIES.includes(type);
  return [...kept.filter((type) => !isLast(type)), ...loaded, ...kept.filter(isLast)];
}

function loadedPolicy(name: string, own: OwnPolicy): PolicyType {
  return {
    name,
    summary: printable(String(own.summary ?? 'a loaded policy')),
    settings: {},
    create(_, bus, { ticksAUnit, origin, watchdog }) {
      const queue = new FifoQueue(bus);
      const reasons = new WeakMap<Task, Reason>();
      /** Those whose tick is over. One that is not chosen again has been preempted, and becomes ready anew. */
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
      const ask = (step: () => Answer): Answer => {
        try {
          return watchdog ? watchdog.watch(step) : step();
        } catch (error) {
          throw new PolicyFailure(
            printable(
              `the policy ${name} failed: ${error instanceof Overrun ? 'its pick does not return' : messageOf(error)}`,
            ),
          );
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
          const { pid, text } = ask(() => answerIn(own.pick(ready, moment)));
          const task = tasks.find((each) => each.pid === pid);
          if (!task)
            throw new PolicyFailure(
              `the policy ${name} failed: its pick must return one of the ready jobs, or { job, reason }`,
            );
          reasons.set(
            task,
            text
              ? { template: '{who} runs: {text}', values: [], text }
              : { template: '{text} picks {who}.', values: [], text: name },
          );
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

/** Reading the result may run the policy's code too, so this is part of its step. */
function answerIn(result: unknown): Answer {
  const { job = result, reason } = Object(result) as { job?: unknown; reason?: unknown };
  const text = reason === undefined ? '' : printable(String(reason).slice(0, MAX_REASON_LENGTH));
  return { pid: (Object(job) as { pid?: unknown }).pid, text };
}
