import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadLesson } from '../../../src/cli/dashboard-setup.js';
import { EDITOR_BINDINGS } from '../../../src/tui/editor/editor-keys.js';
import { cases } from '../../support/cases.js';
import { TestDashboard } from '../../support/dashboard.js';
import { sandbox } from '../../support/sandbox.js';

const paste = (text: string) => `\x1b[200~${text}\x1b[201~`;
const editor = () => new TestDashboard().press('escape', 'j');
const SLIDE = 'Process\tArrival Time\tBurst Time\rP1\t0\t8\rP2\t1\t4\rP3\t2\t9\rP4\t3\t5\r';
const toSetting = (app: TestDashboard, key: string) =>
  app.press('tab', 'home', ...Array(app.editor!.settings.findIndex((row) => row.key === key)).fill('down'));

test('j and the first entry of the menu open a small table with its schedule', () => {
  for (const app of [editor(), new TestDashboard().press('ctrl-n', 'enter')]) {
    expect(app.screen).toMatch(/EDITING[\s\S]*Policy +rr[\s\S]*A +\[0\] +5 +7[\s\S]*waiting 6\.00/);
    expect(app.screen).toMatch(/│ +0 +2 +4 +6 +8 +9 +11 +12 +16/);
  }
});

test('a typed or nudged value redraws the schedule, with the previous average beside the new one', () => {
  const app = editor().press('down', '9');
  expect(app.screen).toMatch(/\(changed\)[\s\S]*B +\[9 ?\] +3/);
  expect(app.screen).toMatch(/waiting 4\.33 \(was 6\.00\)/);
  expect(app.press('-').screen).toMatch(/B +\[8\][\s\S]*waiting 4\.33 +turn.*response 0\.33 \(was 0\.67\)/);
  expect(app.press('ctrl-z', 'ctrl-z').screen).toMatch(/B +\[1\][\s\S]*waiting 6\.00/);
  expect(app.screen).not.toContain('changed');
  expect(app.press('ctrl-y').screen).toMatch(/B +\[9\]/);
});

test('a bad value is marked in its cell with the cause, the last good schedule stays, and PgDn goes to it', () => {
  const app = editor().press('right', 'x', 'down', 'pagedown');
  expect(app.screen).toMatch(/A +0 +\[x![\s\S]*the last good one[\s\S]*waiting 6\.00[\s\S]*\n ! .*'x'/);
  expect(app.press('5', 'enter').screen).not.toContain('!');
});

test('Esc takes back what is being typed, and only then leaves', () => {
  const app = editor().press('4', '2', 'escape');
  expect(app.screen).toMatch(/A +\[0\]/);
  expect(app.press('escape').screen).not.toContain('EDITING');
});

test('jobs and columns are added and removed', () => {
  const app = editor().press('end', 'enter');
  expect(app.editor!.draft.rows).toHaveLength(4);
  app.press('end', 'right', 'enter', 'period', 'down', '20');
  expect(app.editor!.answers.solution!.problem.table.jobs[0].period).toBe(20);
  app.press('home', 'ctrl-x', 'down', 'ctrl-x');
  expect(app.editor!.answers.solution!.problem.table.jobs).toMatchObject([{ name: 'B', period: undefined }, {}, {}]);
});

test.each([
  ['marked', paste(SLIDE)],
  ['unmarked', SLIDE],
])('a paste is read as a table when it is %s', (_, bytes) => {
  const app = toSetting(editor().press(bytes), 'policy').press('srtf');
  expect(app.screen).toMatch(/P4 +3 +5 [\s\S]*waiting 6\.50/);
});

test('a paste shows what was assumed, and one that is no table changes nothing', () => {
  expect(editor().press(paste('Job Burst\nX 3\nY 4')).screen).toMatch(/arrives at 0/);
  expect(editor().press(paste('hello\nthere')).screen).toMatch(/A +\[0\] +5[\s\S]*The paste was not used/);
});

test('columns that are not understood are shown, and the user says what they are', () => {
  const app = editor().press(paste('Proceso;Llegada;Ráfaga\nP1;0;6\nP2;2;3'));
  expect(app.screen).toMatch(/\?Llegada[\s\S]*P2 +2 +3/);
  expect(app.screen).not.toContain('waiting');
  app.press('left', 'left', 'name', 'right', 'arrival', 'right', 'burst', 'enter');
  expect(app.screen).toMatch(/NAME +ARRIVAL +\[BURST\][\s\S]*waiting 2\.50 +turnaround/);
});

test('PgDn races the rivals from time 0, j comes back, and the first machine is untouched', () => {
  const app = new TestDashboard().sh('echo kept > mine');
  const { tick } = app.view;
  toSetting(app.press('escape', 'j', paste(SLIDE)), 'versus.1').press('srtf', 'pagedown');
  expect(app.screen).toMatch(/time 0 .*race/);
  expect(app.step(26).screen).toMatch(/srtf .*waiting 6\.50/);
  expect(app.press('j').screen).toMatch(/EDITING[\s\S]*Against +\[srtf/);
  app.press('escape', 'ctrl-n', 'down', 'enter');
  expect(app.view.tick).toBe(tick);
  expect(app.press('escape').sh('cat mine').screen).toContain('┃kept');
});

test("it takes up a lesson's table, and undo brings back one that was not saved", () => {
  const { lesson } = loadLesson('convoy');
  const inLesson = new TestDashboard({ policy: lesson.policy }, { lesson }).press('escape', 'j');
  expect(inLesson.screen).toMatch(/Policy +fcfs[\s\S]*backup +\[0\] +24[\s\S]*waiting 17\.00/);
  const app = editor().press('7', 'enter', 'escape', 'ctrl-n');
  while (
    app.dashboard.dialog?.kind === 'menu' &&
    app.dashboard.dialog.entries[app.dashboard.dialog.index].name !== 'convoy'
  )
    app.press('down');
  expect(app.press('enter', 'escape', 'j').screen).toMatch(/backup[\s\S]*\^Z brings back/);
  expect(app.press('ctrl-z').screen).toMatch(/A +\[7\]/);
});

test('saving gives a table that pennos-sched runs to the same figures, and never replaces other text', () => {
  const box = sandbox({ 'notes.txt': 'Exam notes\nname,burst\nA,1\n' });
  const app = editor().press(paste(SLIDE));
  const saveAs = (name: string) => app.press('ctrl-s', 'ctrl-u', box.path(name), 'enter');
  expect(saveAs('notes.txt').press('y').screen).toContain('(changed)');
  expect(box.text('notes.txt')).toContain('Exam notes');
  expect(saveAs('mine.csv').screen).toMatch(/EDITING +mine\.csv +\n[\s\S]*Saved as/);
  const [run] = JSON.parse(box.run('pennos-sched', ['mine.csv', '--json']).out).runs;
  expect(run.averages).toEqual(app.editor!.answers.solution!.runs[0].averages);
});

test('quitting with unsaved changes asks, also by logout', () => {
  expect(editor().press('3', 'enter', 'ctrl-d').screen).toContain('The table in the editor is not saved.');
  const app = editor().press('3', 'enter', 'escape', 'escape').sh('logout').press('pagedown');
  expect(app.hasQuit).toBe(false);
});

test('a long column of steps is in view, and widens under the cursor', () => {
  const app = editor().press(
    paste('name,arrival,priority,deadline,steps\nmedium,0,2,9,cpu 1 lock bus cpu 3 unlock bus'),
  );
  expect(app.screen).toContain('STEPS');
  expect(app.press('right', 'right', 'right').screen).toContain('[cpu 1 lock bus cpu 3 unlock bus]');
});

test('a chart that has no room says so', () => {
  const app = toSetting(editor(), 'versus.1').press('srtf', 'down', 'fcfs', 'down', 'cpus=4');
  expect(app.screen).toMatch(/cpus=4 +waiting 0\.00.*\n.*needs a taller terminal/);
});

test('one key plots the setting under the cursor', () => {
  const app = toSetting(editor().press(paste('burst\n6\n3\n1\n7')), 'policy.quantum').press('ctrl-r');
  expect(app.editor!.answers.plot!.series.find(({ name }) => name === 'turnaround')!.values.slice(0, 7)).toEqual([
    11, 11.5, 10.75, 11.5, 12.25, 10.5, 10.5,
  ]);
  expect(app.screen).toContain('Averages');
  expect(app.press('escape').screen).toContain('Schedule');
});

test('random keys and sizes never throw or overflow, and never leave the screen without its header', () => {
  const keys = EDITOR_BINDINGS.flatMap(({ keys }) => keys).filter((key) => !/^(ctrl-[scd]|pagedown|escape)$/.test(key));
  const key = fc.constantFrom(
    ...keys,
    'down',
    'right',
    'backspace',
    ...'0123x.世',
    'cpu 1 io 2',
    'edf',
    'cpus=3',
    paste(SLIDE),
  );
  const size = fc.constantFrom([80, 24], [80, 24], [40, 12], [64, 17], [120, 40]);
  const property = fc.property(fc.array(key, { minLength: 25, maxLength: 25 }), size, (pressed, [width, height]) => {
    const app = editor();
    app.size = { width, height };
    for (const each of pressed) {
      const rows = app.press(each).screen.split('\n');
      if (!rows[0].includes('EDITING') || rows.length !== height || rows.some((row) => row.length > width))
        throw new Error(app.screen);
    }
  });
  fc.assert(property, { numRuns: cases(6) });
});

test('on a terminal, --workload asks about unknown columns and keeps its flags', async () => {
  const box = sandbox({ 'de.csv': 'Prozess;Ankunft;Dauer\nP1;0;1,5\nP2;1;4\n' });
  const pty = box.open('pennos-tui', ['--workload', 'de.csv', '--policy', 'fcfs']);
  await pty.see('EDITING', '?Dauer', /Policy +fcfs/);
  await pty.press('right', 'arrival', 'right', 'burst').see('waiting 0.25');
  expect(box.run('pennos-tui', ['--workload', 'de.csv', '--export', 'run.html']).err).toContain('--columns');
});
