import { describe, expect, it } from 'vitest';
import { parseSpec, SpecError } from '../../src/sched/settings/spec.js';
import { contendersOf, parseRival } from '../../src/workloads/problem.js';

const contenders = (policy, rivals, setup = {}) =>
  contendersOf({ table: { jobs: [], warnings: [] }, policy, rivals, setup });

describe('a rival', () => {
  const first = parseSpec('rr:quantum=4');

  it.each([
    ['srtf', 'srtf', {}],
    ['rr', 'rr', {}],
    ['locks=inherit', 'rr:quantum=4', { locks: 'inherit' }],
    ['quantum=3', 'rr:quantum=3', {}],
    ['first-switch', 'rr:quantum=4', { firstSwitch: 'yes' }],
    ['rr:quantum=1,switch-cost=1', 'rr:quantum=1', { switchCost: 1 }],
    ['RR:quantum = 1 Switch-Cost=0.5', 'rr:quantum=1', { switchCost: 0.5 }],
    ['cpus=2,fcfs', 'fcfs', { cpus: 2 }],
    ['mlfq:quantum=8/16/inf cpus=2', 'mlfq:quantum=8/16/inf', { cpus: 2 }],
  ])('reads %s', (text, policy, setup) => {
    const rival = parseRival(text, first);
    expect([rival.spec.text, rival.setup]).toEqual([parseSpec(policy).text, setup]);
  });

  it.each([
    ['', 'a rival is a policy or a setting'],
    ['nope', "unknown policy 'nope'"],
    ['cpus=9', 'cpus is a whole number from 1 to 8'],
    ['cpu=2', /rr has no setting 'cpu'; it has quantum.*and the machine has cpus/],
    ['quantum=0', 'rr: quantum is a time above 0'],
    ['fcfs srtf', "fcfs has no setting 'srtf'"],
    ['steal=1,queues=shared', 'stealing needs per-cpu queues'],
  ])("refuses '%s'", (text, cause) => {
    expect(() => parseRival(text, first)).toThrow(SpecError);
    expect(() => parseRival(text, first)).toThrow(cause);
  });
});

describe('the contenders of a problem', () => {
  it.each([
    ['fcfs', [], ['fcfs']],
    ['fcfs', ['srtf'], ['fcfs', 'srtf']],
    ['priority', ['locks=inherit'], ['locks=plain', 'locks=inherit']],
    ['fcfs', ['cpus=2', 'srtf'], ['fcfs cpus=1', 'fcfs cpus=2', 'srtf cpus=1']],
    ['fcfs', ['steal=2'], ['steal=0', 'steal=2']],
    ['rr:quantum=1', ['quantum=2', 'quantum=4'], ['rr:quantum=1', 'rr:quantum=2', 'rr:quantum=4']],
  ])('titles %s against %j by what differs', (policy, rivals, titles) => {
    expect(contenders(policy, rivals).map(({ title }) => title)).toEqual(titles);
  });

  it("gives a rival the problem's setup with its own changes", () => {
    expect(contenders('fcfs', ['queues=shared'], { cpus: 2, steal: 1 })[1].setup).toEqual({
      cpus: 2,
      steal: 0,
      queues: 'shared',
    });
  });

  it('refuses a fourth rival', () => {
    expect(() => contenders('fcfs', ['rr', 'sjf', 'srtf', 'mlfq'])).toThrow('at most 3 rivals');
  });
});
