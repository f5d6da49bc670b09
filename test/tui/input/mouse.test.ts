// Clicks and turns of the wheel, at places that are found by reading the screen.
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { loadLesson } from '../../../src/cli/dashboard-setup.js';
import { checkRuns } from '../../../src/logs/check.js';
import { dialectOf } from '../../../src/logs/reading/dialect.js';
import { entriesIn } from '../../../src/logs/reading/entry.js';
import { problemScenario } from '../../../src/scenarios/problem-sessions.js';
import { KeyDecoder } from '../../../src/tui/input/key-decoder.js';
import { LogSource } from '../../../src/tui/playback/log-source.js';
import { exampleTable } from '../../../src/workloads/named-table.js';
import { TestDashboard } from '../../support/dashboard.js';
import { job } from '../../support/workloads.js';

const [LEFT, UP, DOWN] = [0, 64, 65];
const report = (button: number, x: number, y: number, end = 'M') => `\x1b[<${button};${x + 1};${y + 1}${end}`;

/** The cell in which the text first begins. A lookbehind in a pattern moves it to the right. */
function find(app: TestDashboard, text: string | RegExp): [x: number, y: number] {
  const { screen } = app;
  const index = typeof text === 'string' ? screen.indexOf(text) : screen.search(text);
  if (index < 0) throw new Error(`no ${text} in\n${screen}`);
  const rows = screen.slice(0, index).split('\n');
  return [stringWidth(rows.at(-1)!), rows.length - 1];
}

function click(app: TestDashboard, text: string | RegExp) {
  const at = find(app, text);
  return app.press(report(LEFT, ...at) + report(LEFT, ...at, 'm'));
}

const wheel = (app: TestDashboard, text: string | RegExp, button: number, turns = 1) =>
  app.press(report(button, ...find(app, text)).repeat(turns));

/** Its clock moves a second whenever it is read, so no two clicks make a double click. */
function slowTimers() {
  let now = 0;
  return { now: () => (now += 1000), runAfter: () => () => {} };
}

const machine = (options = {}) => new TestDashboard({}, { timers: slowTimers(), ...options });
function problem(table, policy: string, rivals: string[] = []) {
  const jobs = typeof table === 'string' ? exampleTable(table) : { jobs: table, warnings: [] };
  return machine(problemScenario({ table: jobs, policy, rivals, setup: {} }));
}
function lessonOf(name: string) {
  const { lesson } = loadLesson(name);
  return new TestDashboard({ policy: lesson.policy, setup: lesson.setup }, { lesson, timers: slowTimers() });
}
const header = (app: TestDashboard) => app.screen.split('\n')[0];
const jobAt = (name: string, arrival: number, burst: number) => job(name, burst, { arrival });
const JOBS = [jobAt('A', 0, 5), jobAt('B', 1, 3), jobAt('名前', 2, 8)];
const MANY_JOBS = Array.from({ length: 40 }, (_, index) => job(`J${index + 1}`, 2));

describe('reports', () => {
  const decode = (...chunks: string[]) => {
    const decoder = new KeyDecoder();
    return [...chunks.flatMap((chunk) => decoder.push(chunk)), ...decoder.flush()];
  };
  const text = (letter: string) => ({ kind: 'text', text: letter });

  test.each([
    ['\x1b[<0;300;12M', { action: 'click', x: 299, y: 11 }],
    ['\x1b[<16;1;1M', { action: 'click', x: 0, y: 0 }],
    ['\x1b[<64;2;3M', { action: 'wheel-up', x: 1, y: 2 }],
    ['\x1b[<65;2;3M', { action: 'wheel-down', x: 1, y: 2 }],
    ['\x1b[M qy', { action: 'click', x: 80, y: 88 }],
  ])('%j is read wherever it is split', (bytes, expected) => {
    for (let cut = 0; cut < bytes.length; cut++) {
      const inputs = decode(`a${bytes.slice(0, cut)}`, `${bytes.slice(cut)}b`);
      expect(inputs).toEqual([text('a'), { kind: 'mouse', ...expected }, text('b')]);
    }
  });

  test('releases, drags, other buttons, sideways wheels and broken reports are no input at all', () => {
    const others = [1, 2, 3, 32, 35, 66, 67, 128].map((button) => report(button, 4, 4));
    for (const bytes of [...others, report(LEFT, 4, 4, 'm'), '\x1b[M#qy', '\x1b[<0;4M', '\x1b[<0;4', '\x1b[Mq']) {
      expect(decode(bytes)).toEqual([]);
      expect(decode(`${bytes}\x1b[A`)).toEqual([{ kind: 'key', name: 'up' }]);
    }
  });

  test('Esc just before a report is still Esc', () => {
    expect(decode('\x1b', report(LEFT, 0, 0)).map(({ kind }) => kind)).toEqual(['key', 'mouse']);
  });
});

describe('clicks', () => {
  test("select a file in the tree, and go from a directory's entry to its file", () => {
    const app = machine({ layout: 'disk' }).sh('mkdir a', 'mkdir a/b', 'echo x > a/b/f');
    expect(click(app, '└ b/').screen).toContain('/a/b: 7');
    expect(click(app, '└ b/').screen).toContain('Directory /a/b');
    expect(click(app, /f +1 file/).screen).toContain('File /a/b/f');
  });

  test.each([
    [80, 24],
    [140, 45],
  ])('at %ix%i a pane takes the keys, and the shell keeps its line', (width, height) => {
    const app = machine().press('echo hi');
    app.size = { width, height };
    for (const title of ['Processes', 'Scheduler', 'FAT', 'Timeline']) {
      click(app, title);
      expect(app.dashboard.navigation.focusedPane).toBe(title.toLowerCase());
    }
    expect(click(app, 'Shell').press('!').screen).toMatch(/┏ Shell[\s\S]*\$ echo hi!/);
  });

  test('a pane that cannot have the focus leaves the layout as it is', () => {
    const app = click(machine({ layout: 'states' }), 'Process states');
    expect(app.dashboard.navigation).toMatchObject({ mode: 'controls', layout: 'states' });
  });

  test('a process is selected, and then inspected, also in the past and beside wide characters', () => {
    const app = machine().sh('busy &', 'sleep 50 &', 'echo 日本語日本語日本語').step(3).press('pageup');
    expect(click(app, '[2] sleep').screen).toContain('┏ Processes');
    expect(click(app, '[2] sleep').screen).toMatch(/PAST[\s\S]*┏ Process 4 sleep/);
    expect(click(app, 'PennOS').screen).toContain('┏ Processes');
    click(app, /(?<=Q1.*)3 busy/);
    expect(app.dashboard.navigation).toMatchObject({ focusedPane: 'processes', selectedPid: 3, inspecting: false });
  });

  test('a job is selected by its row, unless it has not arrived', () => {
    const app = problem(JOBS, 'fcfs');
    expect(click(app, /名前 +2 +8/).screen).toContain('That job has not arrived yet.');
    app.step(3);
    expect(click(click(app, /(?<=名前 +2 +)8/), /名前 +2 +8/).screen).toContain('Process 名前');
  });

  test('a file and a block are selected, and then inspected', () => {
    const app = machine({ layout: 'disk' }).sh('echo wide > 名前', 'echo secret > last');
    const file = app.view.disk.tree.files.find(({ name }) => name === 'last')!;
    expect(click(app, /last +-?rw/).screen).toContain(`last: ${file.firstBlock}`);
    expect(click(app, /last +-?rw/).screen).toContain('┏ File last');
    expect(click(app, /(?<=┃ +1 +)\//).screen).toContain('┏ Block 1 root');
    app.press('escape');
    const letter = 'abcdefghijklmnopqrstuvwxyz'[file.slot];
    const cell = new RegExp(`(?<=┃ +1 .*)${letter}`, 'i');
    expect(click(app, cell).screen).toContain(`block ${file.firstBlock}: last, end of chain`);
    expect(click(app, cell).screen).toContain('secret');
  });

  test('an entry of the menu opens, and a policy is chosen', () => {
    const app = wheel(machine().press('ctrl-f'), 'Lessons', DOWN, 30);
    expect(app.screen).not.toContain('Your own problem');
    const last = app.dashboard.options.menu().at(-1)!;
    expect(header(click(app, last.title.slice(0, 30)))).toContain(last.name);
    const picker = problem('convoy', 'fcfs').press('escape', 'p');
    expect(header(click(picker, /(?<=┃ )sjf/))).toContain('sjf');
    picker.press('p', 'ctrl-u', 'rr:quantum=3', 'enter', 'p', 'ctrl-u', 'rr:quantum=7');
    expect(click(picker, /(?<=┃ )rr /).view.scheduler.policy.spec).toContain('quantum=7');
  });

  test('the second click of a double click does not act on what the first has put there', () => {
    const app = machine({ timers: { ...slowTimers(), now: () => 0 } }).press('ctrl-f');
    const at = find(app, 'edit');
    expect(app.press(report(LEFT, ...at)).screen).toMatch(/A +\[0\]/);
    expect(app.press(report(LEFT, ...at)).screen).toMatch(/A +\[0\]/);
    app.press('escape');
    expect(click(click(app, /init *│\n/), /init *┃\n/).screen).toContain('┏ Process 1 init');
  });

  test('nothing that the mouse does answers or closes a question', () => {
    const app = machine().press('escape', 'q');
    const before = app.screen;
    for (let y = 0; y < 26; y++)
      for (let x = 0; x < 84; x += 3) app.press(report(LEFT, x, y) + report(2, x, y) + report(DOWN, x, y));
    expect(app.screen).toBe(before);
    expect(app.hasQuit).toBe(false);
  });

  test('a click outside the help closes it, and one inside does not', () => {
    const app = machine().press('escape', '?');
    expect(click(app, 'pause or resume').screen).toContain('┏ Keys');
    expect(click(app, 'PennOS').screen).not.toContain('┏ Keys');
  });

  test('a played log has processes to select and times to go to, but no shell and no inspector', () => {
    const lines = ['[0] CREATE 2 1 ls', ...[1, 2, 3, 4, 5, 6].map((tick) => `[${tick}] SCHEDULE 2 1 ls`)];
    const dialect = dialectOf(entriesIn(lines));
    const [run] = checkRuns(entriesIn(lines), dialect);
    const app = machine({ session: new LogSource(() => entriesIn(lines), dialect, run), layout: 'cpu' }).step(6);
    expect(click(app, 'Log').dashboard.navigation).toMatchObject({ mode: 'controls', pane: 'shell' });
    click(click(app, /ls +[│┃]/), /ls +[│┃]/);
    expect(app.dashboard.navigation).toMatchObject({ selectedPid: 2, inspecting: false });
    expect(header(click(app, /(?<=Timeline.*\n.* )[15] /))).toMatch(/tick [15] +PAST/);
  });
});

describe('the timeline', () => {
  const onAxis = (time: number | string) =>
    new RegExp(`(?<=(Timeline|Race)[\\s\\S]*[│┃][ \\d.]* )${time} [ \\d.]*[│┃]\\n`);

  test('a time on the axis becomes the time on the clock, in the past or further on', () => {
    const app = problem(JOBS, 'fcfs');
    app.step(16);
    expect(header(click(app, onAxis(8)))).toMatch(/time 8 +PAST/);
    expect(header(click(app, onAxis(5)))).toMatch(/time 5 +PAST/);
    expect(header(click(app, onAxis(0)))).toMatch(/time 0 +PAST/);
    const fresh = click(problem(JOBS, 'fcfs'), onAxis(10));
    expect(fresh.screen).toMatch(/PAUSED +time 10 [\s\S]*Ran on to time 10\./);
    expect(click(fresh, /(?<=┃CPU.*) ┃\n/).screen).toMatch(/time 16 [\s\S]*The run ends at time 16\./);
  });

  test('the bar has a scale for each box', () => {
    const app = problem(JOBS, 'srtf').step(16);
    app.size = { width: 100, height: 40 };
    expect(header(click(app, /(?<=Bar.*\n.* )8 /))).toContain('time 8 ');
    expect(header(click(app.press('end'), /(?<=Bar.*)│ B/))).toContain('time 1 ');
    expect(header(click(app.press('end'), /(?<=Bar.*│ B +) │/))).toContain('time 3 ');
  });

  test('decimal times, and a race', () => {
    const app = problem([jobAt('A', 0, 2.5), jobAt('B', 0.5, 1)], 'fcfs', ['srtf']);
    while (app.dashboard.playback.race!.isRunning) app.step();
    expect(header(click(app, onAxis('2\\.5')))).toMatch(/time 2\.5 +PAST/);
    expect(header(click(app.press('end'), /(?<=srtf[\s\S]*CPU.*)│B/))).toMatch(/time 0\.5 +PAST/);
  });

  test('a running machine pauses, and does not run on to a time that has not come', () => {
    const app = machine().sh('busy &').step(4).press('ctrl-p');
    const { tick } = app.view;
    expect(click(app, /(?<=Timeline.{60})./).screen).toContain(`has not come yet. The present is tick ${tick}.`);
    expect(header(app)).toContain('PAUSED');
    click(app, /(?<=Timeline.*)│3/);
    expect(app.view.timeline.useOf(0).pid).toBe(3);
    expect(app.press('left').view.timeline.useOf(0).pid).not.toBe(3);
  });

  test('a time before the history goes to its start', () => {
    const app = problem(JOBS, 'fcfs').step(16);
    const { history } = app.dashboard.playback;
    Object.defineProperty(history, 'oldestTick', { value: history.oldestTick + 6 });
    expect(click(app, onAxis(0)).screen).toMatch(/time 6 [\s\S]*History starts at time 6\./);
  });

  test('"who runs next" stays unanswered', () => {
    const app = problem(JOBS, 'srtf').press('ctrl-g');
    expect(click(app, /(?<=│CPU.*) {9}│\n/).screen).toMatch(/WHO NEXT[\s\S]*until PgDn shows/);
  });

  test('a lesson stays at its beat, whatever is clicked or scrolled', () => {
    const app = lessonOf('inversion').press('pagedown', 'pagedown', 'ctrl-p', 'ctrl-p');
    const { lesson, history } = app.dashboard.playback;
    const before = [lesson!.beat, history.present.tick];
    for (let y = 0; y < 24; y++) {
      expect(app.screen).toContain('PAUSED');
      app.press(report(LEFT, (y * 29) % 80, y) + report(LEFT, 77, y) + report(y % 2 ? UP : DOWN, 5, y));
    }
    expect([lesson!.beat, history.present.tick]).toEqual(before);
    expect(lesson!.isInSync).toBe(true);
  });
});

describe('the wheel', () => {
  test('scrolls the shell and its pager, and recalls no line', () => {
    const app = machine().sh('echo first', 'man', 'man').press('echo hi');
    expect(wheel(app, 'Shell', UP).screen).toMatch(/↓ \+3 more/);
    expect(wheel(app, 'Shell', DOWN).screen).toContain('$ echo hi');
    expect(wheel(app.press('ctrl-o'), 'Output', DOWN).screen).toContain('↑ +3 more');
  });

  test('leaves the focus, the selection and a notice alone, and a key brings the selection back', () => {
    const app = problem(MANY_JOBS, 'fcfs').step().press('escape', '2', 't');
    const { selectedPid } = app.dashboard.navigation;
    expect(wheel(app, 'Processes', DOWN, 20).screen).toMatch(/J40 +0 +2[\s\S]*Theme/);
    expect(app.dashboard.navigation).toMatchObject({ selectedPid, focusedPane: 'processes' });
    expect(app.press('down').screen).toMatch(/┃ J2 +0 +2/);
    expect(click(click(wheel(app, 'Processes', DOWN, 20), /J39 +0/), /J39 +0/).screen).toContain('Process J39');
  });

  test('scrolls the help, an inspector and the descriptors', () => {
    const help = machine().press('escape', '?');
    help.size = { width: 60, height: 20 };
    expect(wheel(help, 'Keys', DOWN).screen).toContain('↑ +3 more');
    const block = machine().press('escape', 'g', '1', 'enter', 'enter');
    block.size = { width: 60, height: 20 };
    expect(wheel(block, 'Block 1', DOWN).screen).toContain('↑ +3 more');
    const tables = machine({ layout: 'descriptors' }).sh('busy &'.repeat(12));
    expect(tables.screen).not.toContain('1 init');
    expect(wheel(tables, 'Descriptor', UP, 3).screen).toContain('1 init');
  });
});

describe('the editor', () => {
  const editor = () => machine().press('escape', 'j');

  test('a click moves the cursor, and keeps what was typed', () => {
    const app = editor().press('left', '名前');
    expect(click(app, /(?<=B +1 +)3/).screen).toMatch(/名前 +0 +5[\s\S]*B +1 +\[3\]/);
    expect(click(app, /(?<=名前 +)0/).press('4').screen).toMatch(/名前 +\[4 ?\]/);
    expect(click(app, 'BURST').screen).toContain('[BURST]');
    expect(click(app, 'quantum').press('+').screen).toMatch(/quantum +\[3\]/);
    expect(click(app, 'Jobs').screen).toContain('[BURST]');
  });

  test('the buttons add a job and a column', () => {
    const app = click(click(editor(), '+ job'), '+ column');
    expect([app.editor!.draft.rows.length, app.editor!.draft.columns.length]).toEqual([4, 4]);
  });

  test('the wheel scrolls the table and the settings, and changes nothing', () => {
    const app = problem(MANY_JOBS, 'mlfq').press('escape', 'j');
    app.size = { width: 80, height: 16 };
    const { draft } = app.editor!;
    expect(wheel(app, 'Settings', DOWN, 9).screen).not.toContain('Policy');
    expect(wheel(app, 'Jobs', DOWN, 20).screen).toContain('+ job');
    expect(app.editor!.draft).toBe(draft);
    expect(click(app, 'J40').screen).toContain('[J40]');
    expect(wheel(app, 'Jobs', UP, 20).press('up').screen).toContain('[J39]');
  });

  test('the prompt for a name waits through a click', () => {
    const app = editor().press('ctrl-s', 'ctrl-u', 'mine');
    expect(click(app, '+ job').screen).toContain('Save as: mine');
    expect(app.editor!.draft.rows).toHaveLength(3);
  });
});
