// Each built-in lesson is played, and what each caption claims is checked on the screen's own view.
import { describe, expect, test } from 'vitest';
import { loadLesson } from '../../src/cli/dashboard-setup.js';
import { builtInLessons } from '../../src/host/built-in-lessons.js';
import { parseLesson } from '../../src/lessons/parse.js';
import { metricsOf } from '../../src/machine/process-times.js';
import { TestDashboard } from '../support/dashboard.js';
import { SAVED_FORMS } from '../support/saved-forms.js';

function facts({ view }: TestDashboard) {
  const process = (pid: number) => view.processes.find(pid)!;
  const chain = (name: string) =>
    view.disk.chainFrom(view.disk.directory.find((file) => file.name === name)!.firstBlock);
  return {
    view,
    process,
    chain,
    state: (pid: number) => process(pid).state,
    level: (pid: number) => view.scheduler.places.get(pid)?.queue,
    waits: (...pids: number[]) => pids.map((pid) => metricsOf(process(pid).times, view.tick + 1).waiting),
    /** How many of the last ticks each process had; 0 is idle. */
    had: (ticks: number, ...pids: number[]) =>
      pids.map((pid) => view.timeline.ran.slice(-ticks).filter((each) => each === pid).length),
    printed: view.terminal.lines.slice(-2).map(({ text }) => text),
  };
}

type Claim = [(f: ReturnType<typeof facts>) => unknown, unknown];

// biome-ignore format: one row a beat
const CLAIMS: Record<string, Claim[]> = {
  shares: [
    [(f) => [f.view.scheduler.policy.queues.length, f.view.scheduler.policy.wheel!.length], [3, 19]],
    [(f) => f.had(10, 3), [10]],
    [(f) => f.had(30, 3, 4), [18, 12]],
    [(f) => [f.had(19, 3, 4, 5), f.view.scheduler.ticksCounted], [[9, 6, 4], 19]],
    [(f) => f.view.scheduler.ticksCounted, 20],
    [(f) => [f.level(5), f.had(30, 3, 5, 4)], [0, [9, 9, 12]]],
  ],
  sleep: [
    [(f) => [f.process(1).wait, f.process(2).wait, f.had(5, 0)], [{ for: 'child' }, { for: 'input' }, [5]]],
    [(f) => [f.process(3).wait.until - f.view.tick, f.process(3).times.ticksRun, f.level(3)], [20, 1, undefined]],
    [(f) => f.had(10, 0), [10]],
    [(f) => [f.had(5, 4), f.process(3).wait.until - f.view.tick], [[5], 4]],
    [(f) => f.view.timeline.ran.slice(-2), [4, 3]],
    [(f) => [f.process(3).times.ticksRun, f.process(3).ending], [2, 'exited with 0']],
  ],
  zombies: [
    [(f) => f.view.processes.alive.size, 2],
    [(f) => [f.state(4), f.process(4).ppid], ['zombie', 3]],
    [(f) => f.state(4), 'zombie'],
    [(f) => [f.state(4), f.process(4).ppid], ['reaped', 1]],
    [(f) => [f.process(8).name, f.process(8).ppid, f.had(5, 8)], ['orphan_child', 1, [5]]],
    [(f) => f.process(8).ppid, 1],
  ],
  jobs: [
    [(f) => [f.view.terminal.shellHasTerminal, f.process(2).wait], [false, { for: 'child' }]],
    [(f) => [f.state(3), f.level(3), f.view.terminal.shellHasTerminal], ['stopped', undefined, true]],
    [(f) => [f.had(6, 3), f.process(2).wait], [[6], { for: 'input' }]],
    [(f) => f.state(4), 'stopped'],
    [(f) => f.printed, ['hello', 'hello']],
    [(f) => [f.process(4).ending, f.state(3)], ['signalled', 'ready']],
  ],
  convoy: [
    [(f) => f.had(5, 3), [5]],
    [(f) => f.view.timeline.ran.slice(-7), [3, 4, 4, 4, 5, 5, 5]],
    [(f) => f.waits(3, 4, 5), [1, 31, 34]],
    [(f) => f.view.timeline.ran.slice(-6), [7, 7, 7, 8, 8, 8]],
    [(f) => f.waits(6, 7, 8), [7, 1, 4]],
  ],
  starvation: [
    [(f) => [f.process(3).priority, f.had(5, 3)], [1, [5]]],
    [(f) => f.had(40, 3, 4), [40, 0]],
    [(f) => [f.view.scheduler.figures.get(4), f.process(4).times.ticksRun], [1, 0]],
    [(f) => [f.view.timeline.choice!.event.reason.values, f.process(4).times.ticksRun], [[0, 1], 1]],
    [(f) => [f.had(21, 3, 4), f.process(4).ending], [[20, 1], 'exited with 0']],
  ],
  mlfq: [
    [(f) => f.level(3), 0],
    [(f) => f.level(3), 2],
    [(f) => [f.had(3, 4), f.process(4).ending], [[3], 'exited with 0']],
    [(f) => f.level(5), 2],
    [(f) => [f.level(3), f.view.scheduler.figures.get(5)], [0, 4]],
  ],
  fragmentation: [
    [(f) => f.chain('readme'), [2, 3]],
    [(f) => f.chain('solo'), [6, 7, 8, 9, 10, 11]],
    [(f) => f.chain('right'), [14, 16, 18, 20, 22, 24]],
    [(f) => f.chain('left'), [13, 15, 17, 19, 21, 23]],
    [(f) => f.view.disk.freed, [13, 15, 17, 19, 21, 23]],
    [(f) => f.chain('late'), [13, 15, 17, 19, 21, 23, 25, 26, 27, 28]],
    [(f) => f.chain('late').length, 10],
  ],
  'open-file': [
    [(f) => f.chain('diary').length, 8],
    [(f) => [f.view.disk.files.get(3)!.unlinked, f.chain('diary').length > 8], [true, true]],
    [(f) => [f.printed[1], f.view.disk.changedAt === f.view.tick], ['ls: diary: no such file or directory', true]],
    [(f) => f.view.processes.openFiles.get(f.process(3).descriptors[3]!)!.name, 'diary'],
    [(f) => [f.view.disk.freed.length, f.view.disk.freeBlocks], [30, 122]],
  ],
  crash: [
    [(f) => f.had(5, 3), [5]],
    [(f) => [f.view.halted, f.view.processes.openFiles.get(3)!.name], ['crash', 'CRASHING.txt']],
    [(f) => [[...f.view.processes.alive.keys()], f.view.disk.files.get(3)!.name], [[1, 2], 'CRASHING.txt']],
    [(f) => f.printed[1], '5480 CRASHING.txt'],
    [(f) => f.chain('CRASHING.txt').length, 22],
  ],
};

test.each([...builtInLessons().keys()])('%s does what it says', (name) => {
  const { lesson } = loadLesson(name);
  const app = new TestDashboard({ policy: lesson.policy }, { lesson });
  expect(CLAIMS[name]).toHaveLength(lesson.beats.length);
  for (const [beat, [measure, expected]] of CLAIMS[name].entries()) {
    app.dashboard.playback.pause();
    expect(app.dashboard.playback.lesson!.problem).toBeUndefined();
    expect(measure(facts(app)), lesson.beats[beat].caption).toEqual(expected);
    expect(app.press('\x00').screen.replace(/\s+/g, ' ')).toContain(lesson.beats[beat].caption);
    app.press('pagedown');
  }
});

describe('a lesson file', () => {
  const parse = (text: string | Buffer) => parseLesson(Buffer.from(text), 'untitled').lesson;
  // Every word of format 1. It must go on meaning this.
  const FORMAT_1 = `lesson 1\ntitle Café\npolicy rr\nstart 2026-03-01T09:00:00Z\n# note\nsay Hello\ntype ls\ndo ps\nsend "a\\tb"\nkey ctrl-c\nrun 3 ticks\nrun until exited ls within 9 ticks\nsignal stop 3\nnice 0 3\nsched sjf\nreboot\nshow fat\nzoom shell\ninspect readme\n`;
  const meaning = (text: string | Buffer) =>
    JSON.parse(JSON.stringify(parse(text), (key, value) => (key === 'line' ? undefined : value)));
  const input = (value: object) => ({ kind: 'input', input: value });

  test('of format 1 reads as it always has', () => {
    const steps = [
      ...[
        input({ kind: 'text', text: 'ls\n' }),
        input({ kind: 'text', text: 'ps\n' }),
        { kind: 'until', event: 'prompt', within: 1000 },
      ],
      ...[input({ kind: 'text', text: 'a\tb' }), input({ kind: 'interrupt' }), { kind: 'run', ticks: 3 }],
      ...[{ kind: 'until', event: 'exited', subject: 'ls', within: 9 }, input({ kind: 'signal', signal: 1, pid: 3 })],
      ...[
        input({ kind: 'nice', priority: 0, pid: 3 }),
        input({ kind: 'policy', spec: 'sjf' }),
        input({ kind: 'reboot' }),
      ],
      ...[
        { kind: 'show', pane: 'fat' },
        { kind: 'zoom', pane: 'shell' },
        { kind: 'inspect', subject: 'readme' },
      ],
    ];
    expect(meaning(FORMAT_1)).toEqual({
      title: 'Café',
      policy: 'rr:quantum=2,ties=arrival',
      startTime: 1_772_355_600,
      beats: [{ caption: 'Hello', steps }],
    });
  });

  test.each(SAVED_FORMS)('reads the same with %s', (_, save) => {
    expect(meaning(save(FORMAT_1))).toEqual(meaning(FORMAT_1));
  });

  test('has all its mistakes reported, each with its line', () => {
    expect(() => parse('lesson 2\nsay Hi\nrun many\n\njump\nshow disk\nrun until done')).toThrow(
      /^line 1: .*format 1.*\nline 3: .*'many'\nline 5: unknown word 'jump'.*\nline 6: unknown pane 'disk'.*\nline 7: unknown event 'done'/,
    );
  });

  test('never waits beyond its bound', () => {
    const app = new TestDashboard({}, { lesson: parse('say Hi\nrun until exited 9 within 50') });
    app.dashboard.playback.pause();
    expect(app.screen).toMatch(/tick 51[\s\S]*Lesson line 2: no exited 9 within 50 ticks/);
  });
});
