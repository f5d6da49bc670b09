import { expect, test } from 'vitest';
import { loadLesson } from '../../../src/cli/dashboard-setup.js';
import { parseLesson } from '../../../src/lessons/parse.js';
import { menuEntries } from '../../../src/scenarios/menu.js';
import { exampleTable } from '../../../src/workloads/named-table.js';
import { workloadOf } from '../../../src/workloads/workload.js';
import { TestDashboard } from '../../support/dashboard.js';
import { job } from '../../support/workloads.js';

const mixed = () => new TestDashboard({ policy: 'srtf', workload: workloadOf(exampleTable('mixed'), []) });

test('one key cycles the layouts, and each fills the terminal to its last row', () => {
  const app = new TestDashboard();
  const titles = () =>
    app.screen
      .match(/(?<=[╭┏] )(Shell|Processes|Scheduler|FAT|Timeline|Open files|Process states|\S+ tables?)/g)!
      .join(' ');
  const seen = [0, 1, 2, 3, 4, 5].map(() => [titles(), app.screen.split('\n').length, app.press('ctrl-t')].slice(0, 2));
  expect(seen).toEqual([
    ['Shell Processes Scheduler FAT', 24],
    ['Scheduler Processes Timeline Shell', 24],
    ['FAT Shell Open files', 24],
    ['Process states Shell', 24],
    ['Descriptor tables Open-file table Shell', 24],
    ['Shell Processes Scheduler FAT', 24],
  ]);
});

test("a workload looks like the textbook's problem", () => {
  const { screen } = mixed().step(7);
  expect(screen).toMatch(/Ready ▶B \(1\) +D \(7\) +A \(8\)[\s\S]*Coming +E at 9/);
  expect(screen).toMatch(/C +2 +2 +0 +0 +0 +4 [\s\S]*CPU +│A│B│C {2}│B [\s\S]*│A +██░{12} [\s\S]*│E +↓/);
  expect(screen).toContain('B keeps the CPU: it now has 1 time unit left, and the next best, D, has 7');
  expect(screen).not.toMatch(/init|\d shell|tick/);
});

test('its table stays at the end, and Home goes to its time 0', () => {
  const app = mixed().step(26);
  expect(app.screen).toMatch(/A +0 +9 +2 +17 +26[\s\S]*average waiting 5.20, turnaround 10.40/);
  expect(app.press('escape', 'home').screen).toMatch(/time 0 [\s\S]*Coming +A at 0/);
});

test('the first screen says what to try, outside the terminal, until something is entered', () => {
  const app = new TestDashboard();
  expect([app.screen.includes('^F opens the editor or a lesson'), app.view.terminal.lines]).toEqual([true, []]);
  expect(app.sh('ps').screen).not.toContain('^F opens');
});

test('the menu opens every lesson and workload, and leads back with nothing lost', () => {
  const app = new TestDashboard().sh('echo kept > mine');
  const entries = menuEntries();
  for (const [index, { name, topic }] of entries.entries()) {
    // The menu opens on the lesson at hand, and else on the editor. Over the first machine, the way back follows that.
    const downs = entries[index - 1]?.isLesson ? 1 : index + (index ? 2 : 1);
    app.press('ctrl-n', ...Array(downs).fill('down'));
    expect(app.screen).toContain(name);
    app.press('enter');
    if (topic === 'Example workloads') expect(app.press('enter').screen).toMatch(new RegExp(`time 0 .*${name}`));
    else if (topic === 'Races') expect(app.screen).toMatch(new RegExp(`race +${name}`));
    else expect(app.screen).toMatch(/^ +1\/\d+ /m);
  }
  expect(app.press('ctrl-n', 'down', 'enter').sh('cat mine').screen).toMatch(/┃kept/);
});

test("End and Home go to the menu's last and first entries", () => {
  const app = new TestDashboard();
  expect(app.press('ctrl-f', 'end', 'enter').screen).toMatch(/race +pathfinder/);
  expect(app.press('ctrl-f', 'end', 'home', 'enter').screen).toContain('EDITING');
});

test('long output names the key that shows it whole', () => {
  const app = new TestDashboard().sh('cat readme');
  expect(app.screen).toContain('^O shows all 24 lines');
  expect(app.press('ctrl-o').screen).toContain('This disk has 127 blocks');
  expect(app.press('pagedown').screen).toContain('help names every command');
  expect(app.press('escape').sh('echo').screen).not.toContain('^O');
});

test('arrows are a clicker while the line is empty, and up and down until a line is typed', () => {
  const paused = new TestDashboard().press('right', 'right', 'left');
  expect(paused.screen).toMatch(/tick 2 .*PAST/);
  expect(paused.press('x', 'left').view.tick).toBe(2);
  const app = new TestDashboard({}, { lesson: loadLesson('zombies').lesson });
  expect(app.press('down', 'right', 'down', 'up').screen).toMatch(/ 3\/7 /);
  expect(app.sh('echo hi').press('up').dashboard.shellLine.editor.value).toBe('echo hi');
});

test('columns give way until commands can be told apart, and a long sentence wraps', () => {
  const app = new TestDashboard({ policy: 'srtf' })
    .sh('task a-rather-long-name cpu 9 & work 200 1 2 & work 200 1 3 &')
    .step(2);
  expect(app.screen).toMatch(/work 200 1 2[\s\S]*work 200 1 3/);
  expect(app.screen.replace(/\s+/g, ' ')).toContain('and the next best, 4 work, has 200 left.');
});

test('a lesson lights up what it names', () => {
  const app = new TestDashboard(
    {},
    { lesson: parseLesson(Buffer.from('say Hi\ndo busy &\nlight 3\nsay On'), '').lesson },
  );
  app.dashboard.playback.pause();
  expect(app.press('\x00').frame).toMatch(/\x1b\[7m\x1b\[1m3 busy/);
  expect(app.press('pagedown').frame).not.toMatch(/\x1b\[7m\x1b\[1m3 busy/);
});

test("a command typed during a workload is owned up to beside its averages, and the picker's switch is free", () => {
  const start = () => new TestDashboard({ policy: 'fcfs', workload: workloadOf(exampleTable('convoy')) });
  expect(start().sh('sched sjf').step(60).screen).toMatch(
    /Workload done.*\n This result is mixed.*\n The times include 1 tick of other processes/,
  );
  const picked = start().press('escape', 'p', 'ctrl-u', 'sjf', 'enter').step(60);
  expect(picked.screen).not.toContain('The times include');
  expect(picked.sh('ps').screen).not.toContain('The times include');
});

test("a workload's event log gives the times of its table", () => {
  const app = new TestDashboard({ policy: 'fcfs', workload: workloadOf(exampleTable('convoy')) }).step(26);
  expect(app.press('escape', '5', 'z').screen).toMatch(/ 24 \w+ +is complete[\s\S]* 24 \w+ +got the CPU/);
});

test.each([
  [6, 6],
  [8, undefined],
])(
  'at 80x24 %i jobs are all in the table and the CPU row, %s have lanes, and the prompt still takes a line',
  (count, charted) => {
    const jobs = Array.from({ length: count }, (_, index) => job(`P${index + 1}`, 2));
    const app = new TestDashboard({ policy: 'fcfs', workload: workloadOf({ jobs, warnings: [] }) }).step(2 * count);
    expect([app.screen.match(/││[ ▶]P\d/g)?.length, app.screen.match(/^│P\d/gm)?.length]).toEqual([count, charted]);
    expect(app.screen).toMatch(new RegExp(`^│CPU (│P\\d +){${count}}`, 'm'));
    expect(app.press('echo hi').screen).toMatch(/^ Shell \$ echo hi/m);
    expect(app.press('enter').step(3).screen).toMatch(/┃hi /);
  },
);

test('a pane that a lesson points at has its title in reverse', () => {
  const app = new TestDashboard();
  const reversed = '\x1b[7m\x1b[1mScheduler';
  expect(app.frame).not.toContain(reversed);
  app.dashboard.navigation.applyScreenRequest(
    { paneRequest: { kind: 'show', pane: 'scheduler' }, layout: undefined, highlighted: [] },
    app.view,
  );
  expect(app.frame).toContain(reversed);
});
