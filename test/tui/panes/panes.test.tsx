// Each pane on its own, fed by the bus of a real machine.
import { stripVTControlCharacters } from 'node:util';
import { cleanup, render } from 'ink-testing-library';
import stringWidth from 'string-width';
import { afterEach, describe, expect, test } from 'vitest';
import { memoryDevice } from '../../../src/fat/block-device.js';
import { emptyImage } from '../../../src/fat/geometry.js';
import { BlockInspector } from '../../../src/tui/panes/disk/block-inspector.js';
import { FatPane } from '../../../src/tui/panes/disk/fat-pane.js';
import { FileInspector } from '../../../src/tui/panes/disk/file-inspector.js';
import { PaneContext } from '../../../src/tui/panes/hooks.js';
import { ProcessInspector } from '../../../src/tui/panes/processes/process-inspector.js';
import { ProcessesPane, ProcessTreePane } from '../../../src/tui/panes/processes/processes-pane.js';
import { SchedulerPane } from '../../../src/tui/panes/scheduler/scheduler-pane.js';
import { ShellPane } from '../../../src/tui/panes/shell/shell-pane.js';
import { SCROLLBACK_LINES } from '../../../src/tui/panes/shell/terminal-view.js';
import { TimelinePane } from '../../../src/tui/panes/timeline/timeline-pane.js';
import { explainTick } from '../../../src/tui/sentences/explain-tick.js';
import { TestDashboard } from '../../support/dashboard.js';
import { imageWith, pattern } from '../../support/disk.js';

afterEach(cleanup);

const BUSY = 'nice 0 busy & busy & nice 2 busy &';

/** Also checks that the pane fills its frame exactly. */
function draw(Pane: any, { view, dashboard }: TestDashboard, [width, height] = [43, 9], extra = {}) {
  const frame = { width, height, focused: dashboard.navigation.mode === 'controls' };
  const text = stripVTControlCharacters(
    render(
      <PaneContext value={{ view, navigation: dashboard.navigation }}>
        <Pane frame={frame} {...extra} />
      </PaneContext>,
    ).lastFrame()!,
  );
  if (height > 1) expect(text.split('\n').map((row) => stringWidth(row))).toEqual(Array(height).fill(width));
  return text;
}

describe('Shell', () => {
  const shell = (app: TestDashboard) =>
    draw(ShellPane, app, [37, 9], { shellLine: app.dashboard.shellLine, paused: true });

  test('shows output, a line that waits for the next step, and the line being typed', () => {
    const text = shell(new TestDashboard().sh('echo hi').press('ps', 'enter', 'l'));
    expect(text).toMatch(/\$ echo hi *│\n│hi *│\n│▶ ps *│\n│ +waits for the next step *│\n│\$ l /);
  });

  test('binary, escapes, tabs and wide characters never break the border', () => {
    const content = Buffer.concat([
      Buffer.from('\x1b[31mred\x1b]0;title\x07\ta\t世界 👩‍👩‍👧 ❤️ e\u0301\u202e\n'),
      Uint8Array.of(0, 155, 255, 10),
    ]);
    const app = new TestDashboard({ device: memoryDevice(imageWith({ f: content }).image) }).sh('cat f');
    expect(shell(app)).toMatch(/\?\[31mred\?\]0;title\? {6}a *│\n│ └ 世界/);
    expect(app.frame).not.toMatch(/\x1b\[31m|\x1b\]|[\x07\t\u202e\x9b]/);
  });

  test('a character split between two writes stays whole', () => {
    const app = new TestDashboard({ device: memoryDevice(imageWith({ f: `${'\n'.repeat(4095)}世界\n` }).image) });
    expect(shell(app.sh('cat f'))).toContain('世界');
  });

  test('scrollback is bounded, and clear empties the pane', () => {
    const app = new TestDashboard({ device: memoryDevice(imageWith({ f: 'x\n'.repeat(10_000) }).image) }).sh('cat f');
    expect(app.view.terminal.lines.length).toBeLessThan(2 * SCROLLBACK_LINES);
    expect(shell(app.sh('clear'))).not.toContain('x');
  });
});

describe('Processes', () => {
  test('lists state, wait, recent share, job and command', () => {
    const text = draw(ProcessesPane, new TestDashboard().sh(`${BUSY} sleep 20 &`).step(95).sh('').step(95));
    expect(text).toMatch(/PID PPID PRI STATE +CPU JOB COMMAND/);
    expect(text).toMatch(/1 +0 +0 wait child +0% +init[\s\S]*2 +1 +0 wait input/);
    expect(text).toMatch(
      /3 +2 +0 \w+ +47% \[1\] busy[\s\S]*32% \[2\] busy[\s\S]*21% \[3\] busy[\s\S]*sleep \d+ +0% \[4\] sleep/,
    );
    expect(text.match(/▶ .* running/g)).toHaveLength(1);
  });

  test('says how many do not fit', () => {
    expect(draw(ProcessesPane, new TestDashboard().sh('busy & '.repeat(16)))).toContain('+12 more');
  });

  test('zoomed, shows the tree with its times', () => {
    const text = draw(ProcessTreePane, new TestDashboard().sh('zombify &').step(5), [110, 12]);
    expect(text).toMatch(
      /TURNAROUND WAITING RESPONSE[\s\S]*└ shell[\s\S]* {3}└ zombify[\s\S]*zombie +3 +5 +1 +2 +1 +1 +└ zombie_child/,
    );
  });

  test('the inspector follows a descriptor to the open-file table', () => {
    const app = new TestDashboard().sh('grow f 9 &').step(2).press('escape', 'down', 'down');
    expect(draw(ProcessInspector, app, [80, 24])).toMatch(
      /grow f 9[\s\S]*3 → +3 +1 append +512 +512 file f[\s\S]*s_open\("f", 4\) = 3/,
    );
  });
});

describe('Scheduler', () => {
  test('shows the CPU, the queues in order, shares beside the ideal, the others and the wheel', () => {
    const text = draw(
      SchedulerPane,
      new TestDashboard().sh(`${BUSY} busy & cat & zombify &`, 'sleep 3').step(38),
      [50, 12],
    );
    expect(text).toMatch(/actual ideal[\s\S]*Q\d ▶\d \w+/);
    expect(text).toMatch(/Q0 .*47% +47%[\s\S]*Q1 .*32% +32%[\s\S]*Q2 .*21% +21%/);
    expect(text).toMatch(
      /Blocked +1 init +2 shell[\s\S]*Stopped +7 cat[\s\S]*Zombie +\d+ zombie_child[\s\S]*Wheel .*\[\d\]/,
    );
  });

  test.each([
    ['fcfs', /Ready ▶3 work +4 work +5 work/],
    ['sjf', /Ready ▶5 work \(8\) +4 work \(20\)[\s\S]*3 work \(30\)[\s\S]*\(work left\)/],
    ['rr', /Ready ▶3 work \(0\) +4 work \(2\)[\s\S]*\(quantum left\)/],
    ['mlfq:quantum=1', /L0 ▶4 work \(0\) +5 work \(1\) *│\n│L1 +3 work \(1\)/],
    ['lottery', /tickets +actual ideal[\s\S]*work +6 +\d+% +33%/],
    ['stride', /pass +actual ideal│\n│ 5 work +0 +0% +33%/],
    ['cfs', /vruntime +actual ideal[\s\S]*▶3 work +2 +100% +33%/],
  ])('draws what matters for %s', (policy, expected) => {
    expect(draw(SchedulerPane, new TestDashboard({ policy }).sh('work 30 & work 20 & work 10 &').step(2))).toMatch(
      expected,
    );
  });
});

describe('FAT', () => {
  test('shows owners, the directory, free space, and what was just written or freed', () => {
    const app = new TestDashboard().sh('grow left 2');
    expect(draw(FatPane, app)).toMatch(
      /7\/127 blocks of 256 B[\s\S]*1 \/aabcdD·[\s\S]*a readme +b notes +c demo +d left[\s\S]*wrote 1, 7[\s\S]*120 free/,
    );
    expect(draw(FatPane, app.sh('rm readme'))).toMatch(/1 \/××bcdd·[\s\S]*freed 2, 3/);
    expect(draw(FatPane, app.step(10))).toContain('1 /··bcdd·');
  });

  test('shows leaked and damaged blocks as such', () => {
    const disk = imageWith({ a: pattern(600) });
    disk.link(3, 2);
    expect(draw(FatPane, new TestDashboard({ device: memoryDevice(disk.image) }))).toMatch(
      /1 \/a!\?·[\s\S]*! damaged +\? leaked/,
    );
  });

  test('on a large disk a cell stands for several blocks', () => {
    expect(draw(FatPane, new TestDashboard({ device: memoryDevice(emptyImage(32, 0)) }))).toContain(
      '1/4095, 32 blocks a cell',
    );
  });

  test('zoomed, shows the raw entries; the inspectors show an entry and bytes', () => {
    const app = new TestDashboard().press('escape', '4', 'z');
    expect(draw(FatPane, app, [80, 19])).toMatch(/1:end +2:3 +3:end[\s\S]*readme +-rw- +356 .* 2, 3/);
    expect(draw(FileInspector, app, [80, 19], { slot: 0 })).toMatch(
      /356 bytes, in 2 blocks and 1 piece[\s\S]*2 → 3 → end/,
    );
    expect(draw(BlockInspector, app, [80, 19], { block: 2, bytes: app.dashboard.bytesOf(2) })).toMatch(
      /0000 +54 68 69 73 .*This disk has/,
    );
  });
});

describe('Timeline', () => {
  test('has a row a process, and shows idle ticks', () => {
    const app = new TestDashboard().sh('work 2 1 2 & cat &').step(7);
    const rows = draw(TimelinePane, app, [40, 9])
      .split('\n')
      .slice(2, 7)
      .map((row) => row.slice(1, -1).trimEnd());
    expect(rows).toEqual([
      'CPU            │1│2  │3│4··│3│idle·',
      '1 init         ██··················',
      '2 shell          ████··············',
      '3 work               ██····██______',
      '4 cat                ░░██=stopped==',
    ]);
    expect(draw(TimelinePane, app, [60, 1])).toBe(' Timeline │1│2  │3│4··│3│idle·');
  });

  test('zoomed, has the event log with calls, arguments and results', () => {
    const app = new TestDashboard().sh('rm none').press('escape', '5', 'z');
    expect(draw(TimelinePane, app, [80, 30])).toMatch(/3 rm +s_unlink\("none"\) = -1 P_ENOENT/);
  });

  test('the sentence says why, and what followed', () => {
    expect(explainTick(new TestDashboard().sh('sleep 5 &').step().view)).toEqual({
      why: 'The wheel points at Q1, and 3 sleep was at its head.',
      changes: ['Then 3 sleep blocked through tick 53.'],
    });
  });
});
