// Makes the machines that run a problem: one for the first run, and one for each rival.
import { memoryDevice } from '../fat/block-device.js';
import { demoImage } from '../machine/demo-disk.js';
import { Session } from '../machine/session.js';
import { OverrunWatchdog } from '../machine/watchdog.js';
import { SpecError } from '../sched/settings/spec.js';
import type { Scenario } from '../tui/dashboard/scenario.js';
import { checkRace } from '../workloads/check-race.js';
import { contendersOf, type Problem } from '../workloads/problem.js';
import { WorkloadError } from '../workloads/workload.js';
import { demoSurroundings, type Modules, NO_TIME_LIMIT, SCRATCH_DISK, type Surroundings } from './surroundings.js';

export interface ProblemSessions {
  readonly problem: Problem;
  readonly session: Session;
  readonly rivals: Session[] | undefined;
}

/**
 * Checks the problem, and throws a WorkloadError if it cannot run or race. Returns a function that makes its machines,
 * so that no disk is opened before the check has passed. Each rival gets a demo disk of its own.
 */
export function checkProblem(
  problem: Problem,
  { policies, timeLimit = NO_TIME_LIMIT }: Modules = {},
): (surroundings: Surroundings) => ProblemSessions {
  try {
    const contenders = contendersOf(problem, policies);
    const workload = checkRace(problem, contenders, new OverrunWatchdog(timeLimit));
    return (surroundings) => {
      const session = new Session({ ...surroundings, policy: problem.policy, setup: problem.setup, workload });
      const rivals = contenders.slice(1).map(({ text: policy, setup }) => {
        return new Session({ ...session.options, device: memoryDevice(demoImage()), scratch: true, policy, setup });
      });
      return { problem, session, rivals: rivals.length > 0 ? rivals : undefined };
    };
  } catch (error) {
    throw error instanceof SpecError ? new WorkloadError(error.message) : error;
  }
}

/** A dashboard at time 0, which is a race if there are rivals. Throws a WorkloadError if the problem cannot run. */
export function problemScenario(problem: Problem, modules?: Modules): Scenario {
  const makeSessions = checkProblem(problem, modules);
  return { ...makeSessions(demoSurroundings(modules)), diskLabel: SCRATCH_DISK, paused: true };
}
