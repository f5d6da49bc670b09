import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseSpec } from '../../src/sched/settings/spec.js';
import { IDLE } from '../../src/workloads/schedule.js';
import { cases } from '../support/cases.js';
import { exactEevdf } from '../support/exact-eevdf.js';
import { TestMachine } from '../support/machine.js';
import { POLICY_NAMES } from '../support/random-runs.js';
import { runWorkload } from '../support/workloads.js';

const job = (index: number, fields: object) => ({
  ...{
    name: String.fromCharCode(65 + index),
    line: index + 2,
    arrival: 0,
    burst: 1,
    priority: 1,
    tickets: undefined,
    ioEvery: 0,
    ioTime: 0,
  },
  ...fields,
});

/** Jobs are `arrival:burst`, then optionally `:priority` and `:ioEvery:ioTime`. */
function schedule(policy: string, jobs: string) {
  const parsed = jobs.split(' ').map((text, index) => {
    const [arrival, burst, priority = 1, ioEvery = 0, ioTime = 0] = text.split(':').map(Number);
    return job(index, { arrival, burst, priority, ioEvery, ioTime });
  });
  return [...runWorkload(parsed, policy).ticks].map((index) => parsed[index]?.name ?? '.').join('');
}

// Each schedule was worked out from the policy's rule.
// biome-ignore format: one rule a line
test.each([
  ['fcfs runs each job to its end, and idles when none is ready', 'fcfs', '0:3 1:2 7:1', 'AAABB..C'],
  ['fcfs puts a job that is back from I/O at the back', 'fcfs', '0:4:1:2:1 0:3', 'AABBBAA'],
  ['fcfs takes an arrival before a job that is back from I/O', 'fcfs', '0:2:1:1:1 2:1', 'A.BA'],
  ['sjf never preempts, and takes equals in the order of becoming ready', 'sjf', '0:4 1:3 2:1 2:3', 'AAAACBBBDDD'],
  ['srtf preempts for less work left', 'srtf', '0:5 1:2 2:1', 'ABBCAAAA'],
  ['srtf does not preempt for equal work left', 'srtf', '0:4 1:3 2:1', 'AACAABBB'],
  ['priority preempts only for a strictly lower number', 'priority', '0:3:2 1:2:1 2:1:1', 'ABBCAA'],
  ['priority with preempt=no lets the runner finish', 'priority:preempt=no', '0:3:2 1:2:1 2:1:0', 'AAACBB'],
  ['aging lifts a waiting job a level at a time', 'priority:aging=2', '0:6:1 0:1:2', 'AAAABAA'],
  ['rr queues an arrival ahead of a job whose quantum ends just then', 'rr', '0:4 2:2', 'AABBAA'],
  ['rr with ties=preempted queues that job first', 'rr:ties=preempted', '0:4 2:2', 'AAAABB'],
  ['rr gives a fresh quantum after blocking', 'rr:quantum=3', '0:5:1:2:1 0:4', 'AABBBAABA'],
  ['mlfq lets a newcomer preempt a lower level', 'mlfq:quantum=2', '0:7 3:2', 'AAABBAAAA'],
  ['mlfq drops a job a level after its quantum', 'mlfq:quantum=2,levels=2', '0:4 0:4 5:1', 'AABBACABB'],
  ['I/O does not reset a quantum under mlfq', 'mlfq:quantum=2,levels=2', '0:4:1:1:1 0:6', 'ABBABBABBA'],
  ['mlfq drops a job only after its whole allotment', 'mlfq:quantum=1,levels=2,allotment=2', '0:4 3:3', 'AAABBAB'],
  ['an mlfq boost lifts every job to the top', 'mlfq:quantum=2,levels=2,boost=4', '0:5 2:2 4:2', 'AABBAACCA'],
  ['stride weighs jobs by their priority', 'stride', '0:3:0 0:2:1', 'ABABA'],
  ['cfs shares its latency among equals', 'cfs:latency=4', '0:4 0:4', 'AABBAABB'],
  ['best=high turns the priorities round', 'priority:best=high', '0:3:1 1:2:2 2:1:0', 'ABBAAC'],
  ['aging lifts towards the best end', 'priority:best=high,aging=2', '0:6:2 0:1:1 9:1:3', 'AAAABAA..C'],
  ['priority with a quantum lets equals take turns', 'priority:quantum=2', '0:3:1 2:3:1 0:1:2', 'AABBABC'],
  ['priority with ties=arrival takes the first to have arrived', 'priority:ties=arrival', '0:4:2 1:4:2 2:1:1', 'AACAABBBB'],
  ['srtf with ties=arrival takes the first to have arrived', 'srtf:ties=arrival', '0:4 1:3 2:1 2:2', 'AACAADDBBB'],
  ['by=next goes by the next CPU burst', 'sjf:by=next', '0:4:1:1:1 0:3', 'ABBBA.A.A'],
  ['by=estimate starts from the guess', 'srtf:by=estimate,guess=4', '0:3:1:1:2 0:6', 'ABBBBBBA..A'],
  ['mlfq can have a quantum for each level', 'mlfq:quantum=1/2/inf', '0:6 0:5', 'ABAABBAAABB'],
  ['hrrn takes the highest response ratio', 'hrrn', '0:3 2:6 4:4 6:5 8:2', 'AAABBBBBBCCCCEEDDDDD'],
  ['feedback drops a job only when another is ready', 'feedback', '0:3 2:2', 'AABAB'],
  ["feedback's quantum grows with each level", 'feedback:growth=2', '0:4 0:4', 'ABAABBAB'],
  ['eevdf runs the earliest eligible deadline', 'eevdf:slice=1', '0:3:0 0:2:1', 'ABABA'],
  ['pennos shares the CPU by its wheel', 'pennos', '0:4:0 0:2:1 0:2:2', 'ABACABAC'],
])('%s', (_, policy, jobs, expected) => {
  expect(schedule(policy, jobs)).toBe(expected);
});

test('the figures of a run', () => {
  const run = runWorkload(
    [job(0, { arrival: 1, burst: 4, ioEvery: 2, ioTime: 1 }), job(1, { arrival: 2, burst: 3 })],
    'fcfs',
  );
  expect(run.jobs).toEqual([
    { name: 'A', arrival: 1, burst: 4, completion: 8, turnaround: 7, waiting: 2, response: 0 },
    { name: 'B', arrival: 2, burst: 3, completion: 6, turnaround: 4, waiting: 1, response: 1 },
  ]);
  expect(run).toMatchObject({
    averages: { turnaround: 5.5, waiting: 1.5, response: 0.5 },
    utilisation: 7 / 8,
    contextSwitches: 2,
  });
});

const VARIANTS = [
  'priority:best=high,aging=2,quantum=2',
  'priority:ties=arrival',
  'priority:ties=arrival,quantum=1',
  'sjf:by=next,ties=arrival',
  'srtf:by=next',
  'srtf:by=estimate,alpha=0.3,guess=2',
  'mlfq:quantum=1/3/inf,boost=9',
  'feedback:quantum=2,growth=2',
  'eevdf:slice=1',
  'priority:aging=3',
  'priority:preempt=no',
  'rr:quantum=1,ties=preempted',
  'mlfq:quantum=2,boost=7,ties=arrival',
];

test.each([...POLICY_NAMES, ...VARIANTS])(
  '%s never idles while a job is ready, and gives each exactly its burst',
  (policy) => {
    const fields = fc.record({
      arrival: fc.nat(30),
      burst: fc.integer({ min: 1, max: 12 }),
      priority: fc.nat(2),
      ioEvery: fc.nat(4),
      ioTime: fc.nat(6),
    });
    const property = fc.property(fc.array(fields, { minLength: 1, maxLength: 8 }), (all) => {
      const jobs = all.map((each, index) => job(index, each));
      const run = runWorkload(jobs, policy);
      const states = jobs.map(({ arrival }) => ({ done: 0, readyFrom: arrival, waited: 0 }));
      run.ticks.forEach((runner, tick) => {
        const ready = [...states.keys()].filter(
          (index) => states[index].readyFrom <= tick && states[index].done < jobs[index].burst,
        );
        expect(runner === IDLE ? ready.length === 0 : ready.includes(runner)).toBe(true);
        for (const index of ready) if (index !== runner) states[index].waited++;
        if (runner !== IDLE && ++states[runner].done % jobs[runner].ioEvery === 0)
          states[runner].readyFrom = tick + 1 + jobs[runner].ioTime;
      });
      expect(states.map(({ done, waited }) => [done, waited])).toEqual(
        run.jobs.map(({ burst, waiting }) => [burst, waiting]),
      );
    });
    fc.assert(property, { numRuns: cases(60) });
  },
);

test.each([
  ['lottery', 0.03],
  ['stride', 0.002],
  ['cfs', 0.005],
  ['eevdf', 0.002],
])('under %s, shares converge to the weights', (policy, tolerance) => {
  const property = fc.property(fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 2, maxLength: 5 }), (weights) => {
    const run = runWorkload(
      weights.map((tickets, index) => job(index, { tickets, burst: 5000 })),
      policy,
    );
    const total = weights.reduce((a, b) => a + b);
    weights.forEach((weight, index) => {
      const share = run.ticks.subarray(0, 5000).filter((runner) => runner === index).length / 5000;
      expect(Math.abs(share - weight / total)).toBeLessThan(tolerance);
    });
  });
  fc.assert(property, { numRuns: cases(12) });
});

test('a lottery follows its seed, in this release and every later one', () => {
  expect(schedule('lottery', '0:6 0:6')).toMatchInlineSnapshot(`"BABAABBAABAB"`);
  expect(schedule('lottery:seed=2', '0:6 0:6')).not.toBe(schedule('lottery', '0:6 0:6'));
});

describe('on the live kernel', () => {
  test.each(POLICY_NAMES)('busy & does not lock the lecturer out under %s', (policy) => {
    const machine = new TestMachine({ policy });
    machine.sh('nice 0 busy &', 'sleep 0.5');
    expect(machine.sh('kill 3', 'ps')).toMatch(/\[1\] Done nice 0 busy/);
  });

  test('the shell takes no quantum from the job that it displaces', () => {
    const machine = new TestMachine({ policy: 'rr:quantum=3' });
    machine.sh('work 9 & work 9 &');
    expect([...machine.tick(2), ...machine.type('').tick(5)]).toEqual([3, 3, 2, 3, 4, 4, 4]);
  });

  test('switching through every policy loses no process', () => {
    const machine = new TestMachine();
    machine.sh('work 60 & work 40 3 2 & nice 2 work 30 & work 5 &', 'kill -stop 5');
    for (const policy of POLICY_NAMES)
      expect(machine.sh(`sched ${policy}`, 'sleep 0.3')).toContain(`policy: ${policy}`);
    machine.sh('kill -cont 5', 'sleep 20');
    const exits = machine.events.filter(({ event }) => event.type === 'exited').map(({ event }) => event.pid);
    expect(exits).toEqual(expect.arrayContaining([3, 4, 5, 6]));
  });

  test('sched alone lists every policy with its settings', () => {
    expect(new TestMachine().sh('sched')).toMatch(
      /^rr +round robin\n +quantum=2,ties=arrival$[\s\S]*^policy: pennos$/m,
    );
  });
});

test.each([
  ['best', "unknown policy 'best'; choose from pennos, fcfs, sjf, srtf, priority, rr, mlfq, lottery, stride, cfs"],
  ['rr:slice=2', "rr has no setting 'slice'; it has quantum, ties"],
  ['rr:quantum=0', "rr: quantum is a time above 0 and up to 1000000000, with at most three decimals, not '0'"],
  ['mlfq:quantum=1/2,levels=3', '2 quanta do not fit 3 levels'],
  ['sjf:alpha=0.2', 'alpha and guess need by=estimate'],
  ['rr:ties=never', "rr: ties is arrival or preempted, not 'never'"],
])('the SPEC %s is refused with the valid choices', (spec, message) => {
  expect(() => parseSpec(spec)).toThrow(message);
});

test('eevdf equals its rule worked in exact fractions, sleepers included', () => {
  const fields = fc.record({
    arrival: fc.nat(12),
    burst: fc.integer({ min: 1, max: 12 }),
    tickets: fc.constantFrom(1, 2, 3, 6, 7),
    ioEvery: fc.nat(4),
    ioTime: fc.integer({ min: 1, max: 4 }),
  });
  const property = fc.property(
    fc.array(fields, { minLength: 2, maxLength: 5 }),
    fc.integer({ min: 1, max: 4 }),
    (all, slice) => {
      const jobs = all.map((each, index) => job(index, each));
      expect([...runWorkload(jobs, `eevdf:slice=${slice}`).ticks]).toEqual(exactEevdf(jobs, slice));
    },
  );
  fc.assert(property, { numRuns: cases(200) });
});

test('hrrn chooses as a look at every waiting job would', () => {
  const fields = fc.record({ arrival: fc.nat(15), burst: fc.integer({ min: 1, max: 4 }) });
  const property = fc.property(fc.array(fields, { minLength: 2, maxLength: 14 }), (all) => {
    const left = all.map((each, index) => ({ ...each, index })).sort((a, b) => a.arrival - b.arrival);
    const expected: number[] = [];
    while (left.length > 0) {
      const now = expected.length;
      const [best] = left
        .filter(({ arrival }) => arrival <= now)
        .sort((a, b) => (now - b.arrival) * a.burst - (now - a.arrival) * b.burst);
      expected.push(...(best ? Array(best.burst).fill(best.index) : [IDLE]));
      if (best) left.splice(left.indexOf(best), 1);
    }
    const jobs = all.map((each, index) => job(index, each));
    expect([...runWorkload(jobs, 'hrrn').ticks]).toEqual(expected);
  });
  fc.assert(property, { numRuns: cases(200) });
});

test('a SPEC is written out as it always was, unless a newer setting is given', () => {
  expect(['priority', 'sjf', 'priority:best=low', 'mlfq:quantum=8/inf'].map((spec) => parseSpec(spec).text)).toEqual([
    'priority:preempt=yes,aging=0',
    'sjf',
    'priority:preempt=yes,aging=0,best=low',
    'mlfq:levels=2,quantum=8/inf,allotment=1,boost=0,ties=preempted',
  ]);
  expect(new TestMachine().sh('sched rr:quantum=0.5')).toContain('no whole number of ticks');
});
