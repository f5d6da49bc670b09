import { describe, expect, test } from 'vitest';
import { BUILT_IN_LESSONS } from '../../src/lessons/built-in/index.js';
import { fragmentOf, parametersIn } from '../../src/scenarios/links/fragment.js';
import { menuEntries } from '../../src/scenarios/menu.js';
import { openLink } from '../../src/scenarios/open-link.js';
import { seededRandom } from '../../src/sched/rules/random.js';
import { STARTER_DRAFT } from '../../src/workloads/editing/draft.js';
import { withText } from '../../src/workloads/editing/edits.js';
import { cases } from '../support/cases.js';
import { edited, figuresOf } from '../support/random-edits.js';
import { linkOf, runsOf, show } from './support.js';

const STARTER = 'lines=4&policy=rr&jobs=name,arrival,burst%0AA,0,5%0AB,1,3%0AC,2,8%0A';
const NOT_OPENED = /^The link was not opened: /;

const shown = async (fragment: string) => show(await openLink(fragment));
const editing = async (fragment = '') => (await shown(fragment)).press('escape', 'j');

describe('links are a stored format', () => {
  test.each([
    ['workload=convoy&policy=sjf', [18.25]],
    ['jobs=name,burst%0AA,3%0AB,1&policy=fcfs&versus=sjf', [1.5, 0.5]],
    ['policy=rr:quantum=2&jobs=name,arrival,burst%0AA,0,5%0AB,1,3%0AC,2,8', [6]],
    ['lines=3&policy=fcfs&switch-cost=0.5&first-switch&jobs=name,burst%0AA,3%0AB,1%0A', [2.25]],
    ['jobs=A+9+3%0AB+9+1&columns=name,_,burst&policy=fcfs&versus=cpus=2', [1.5, 0]],
  ])('%s keeps its waiting times', async (fragment, waiting) => {
    const { scenario } = await openLink(fragment);
    expect(runsOf(scenario.problem!).map(({ averages }) => averages.waiting)).toEqual(waiting);
  });

  test('a lesson and the screen', async () => {
    const { scenario, display } = await openLink(
      'lesson=inversion&layout=states&theme=light&ascii&tick-ms=20&step=tick',
    );
    expect(scenario.lesson).toMatchObject({ text: BUILT_IN_LESSONS.get('inversion'), layout: 'states' });
    expect(display).toEqual({ theme: 'light', ascii: true, tickMs: 20, step: 'tick' });
  });

  test('a bare machine', async () => {
    expect((await openLink('')).scenario).toMatchObject({ paused: false, notice: undefined });
    const { scenario } = await openLink('cpus=2&paused');
    expect(scenario).toMatchObject({ paused: true, session: { options: { setup: { cpus: 2 } } } });
  });
});

test.each(
  [
    ['lesson=nope', "no lesson 'nope'"],
    ['workload=../notes', 'the built-in workloads are bounce, convoy'],
    ['polcy=rr', "no parameter 'polcy'"],
    ['__proto__=1', "no parameter '__proto__'"],
    ['load=evil.mjs', 'must not run code'],
    ['policy=rr&policy=sjf', 'policy= twice'],
    ['policy=', 'policy= needs a value'],
    ['policy=best', 'choose from pennos, fcfs'],
    [`policy=${'+'.repeat(2000)}`, 'policy= is too long'],
    ['lesson=shares&jobs=a', 'both lesson= and jobs='],
    ['lesson=shares&policy=rr', 'leave out policy='],
    ['lesson=shares&cpus=2', 'leave out those parameters'],
    ['lesson-text=fly+away%0Aswim', "line 1: unknown word 'fly'"],
    ['versus=sjf', 'versus= needs workload= or jobs='],
    [`workload=convoy${'&versus=sjf'.repeat(4)}`, 'at most 3'],
    ['workload=convoy&versus=rr:quantum=0.5', 'would change the schedule'],
    ['workload=periodic&until=99999999', 'until'],
    ['cpus=9', "not '9'"],
    ['steal=1&queues=shared', 'stealing needs per-cpu queues'],
    ['theme=pink', 'dark, light, high-contrast'],
    ['tick-ms=fast', 'a number from 0 to 60000'],
    ['paused=maybe', 'yes, no'],
    ['jobs=name,burst%0AA,3%0', 'cut off'],
    ['jobs=name,burst%0AA,-3', 'line 2'],
    ['jobs=name,burst%0AA,99999999', 'limit of 10,000,000'],
    ['jobs=name,burst,affinity%0AA,3,1', 'use cpus=2'],
    [`jobs=name,burst${'%0AA,1'.repeat(11_000)}`, 'limit of 10,000 jobs'],
    ['theme=%1B[2J', "not '"],
  ].map(([fragment, cause]) => [cause, fragment]),
)('a bad link gives the demo machine and says: %s', async (cause, fragment) => {
  const { scenario } = await openLink(fragment);
  expect(scenario.notice).toMatch(NOT_OPENED);
  expect(scenario.notice).toContain(cause);
  expect(scenario.notice).not.toMatch(/--[a-z]|pennos-sched|\p{Cc}/u);
  expect(scenario.session.options.workload).toBeUndefined();
});

test('the machine after a bad link works', async () => {
  expect((await shown('lesson=nope')).sh('echo still here | wc').screen).toMatch(/1 +2 +11/);
});

test('a table whose columns are unclear goes to the editor, with its settings', async () => {
  const app = await shown('jobs=A,0,5%0AB,1,3&policy=sjf');
  expect(app.editor?.draft).toMatchObject({
    rows: [
      ['A', '0', '5'],
      ['B', '1', '3'],
    ],
    settings: { policy: 'sjf' },
  });
  expect(linkOf(app).whyNot).toContain('fault');
});

test('a link that we made is refused wherever it is cut off', async () => {
  for (let length = 1; length < STARTER.length; length++)
    expect((await openLink(STARTER.slice(0, length))).scenario.notice).toMatch(NOT_OPENED);
});

test('any text comes back from a link, which has nothing that ends it in a message', () => {
  for (const text of ['a b+c&d=e#f%', `"(it's) [x] <b>*~!`, 'é 日本\t😀', 'end.', 'end ', 'end,', '%2C']) {
    const fragment = fragmentOf([['jobs', text]]);
    expect(fragment).toMatch(/^[\w%+,:=/.-]+[a-z\d]$/i);
    expect(parametersIn(new URL(`file:///page.html#${fragment}`).hash.slice(1))).toEqual([['jobs', text]]);
  }
});

describe('the link of what is on screen', () => {
  test.each([
    '',
    'policy=rr:quantum=3&cpus=2',
    'lesson=inversion',
    'workload=convoy&policy=sjf',
    'workload=convoy&policy=fcfs&versus=srtf&versus=cpus=2',
    'workload=stealing&policy=fcfs&cpus=1&steal=0',
    'workload=periodic&policy=edf&until=7&layout=states',
    'lines=2&name=mine.lesson&lesson-text=say+Hello%0Ado+ls%0A',
    'lines=2&name=week+3.csv&policy=fcfs&jobs=name,burst%0AA,3%0A',
  ])("is the link that opened it: '%s'", async (fragment) => {
    expect(linkOf(await shown(fragment))).toEqual({ fragment });
  });

  test("gives the figures of each of the menu's examples and races", async () => {
    for (const entry of menuEntries().filter(({ isLesson }) => !isLesson)) {
      const scenario = entry.scenario()!;
      const { fragment } = linkOf(show({ scenario }));
      expect(fragment).toMatch(new RegExp(`^workload=${entry.name}&`));
      const again = (await openLink(fragment!)).scenario;
      expect(runsOf(again.problem!).map(figuresOf)).toEqual(runsOf(scenario.problem!).map(figuresOf));
    }
  });

  test('has a policy that was picked at time 0, and there is none after a later change', async () => {
    const app = await shown('workload=convoy&policy=fcfs');
    app.dashboard.applyInputs([{ kind: 'policy', spec: 'sjf' }]);
    expect(linkOf(app)).toEqual({ fragment: 'workload=convoy&policy=sjf' });
    expect(linkOf(app.step(3))).toEqual({ fragment: 'workload=convoy&policy=sjf' });
    app.dashboard.applyInputs([{ kind: 'policy', spec: 'rr' }]);
    expect(linkOf(app.step()).whyNot).toContain('changed after time 0');
    expect(linkOf(app.press('pageup', 'pageup', 'pageup'))).toEqual({ fragment: 'workload=convoy&policy=sjf' });
  });

  test('is missing under a picked policy that a link would refuse', async () => {
    const app = await shown('workload=mixed');
    app.dashboard.applyInputs([{ kind: 'policy', spec: 'mlq' }]);
    expect(linkOf(app).whyNot).toContain('takes 3 queues');
  });

  test('names an example in the editor until a job is changed, and is kept until then', async () => {
    const app = await editing('workload=convoy&policy=sjf');
    expect(linkOf(app)).toEqual({ fragment: 'workload=convoy&policy=sjf' });
    expect(linkOf(app)).toBe(linkOf(app));
    expect(linkOf(app.press('7')).fragment).toContain('&jobs=');
    expect(linkOf(app.press('x')).whyNot).toContain('fault');
  });

  test('is missing for a table that is too long, or for rivals that cannot race', async () => {
    const app = await editing();
    const rows = Array.from({ length: 400 }, (_, at) => [`${'日'.repeat(10)}${at}`, '0', '1']);
    app.editor!.replace({ ...STARTER_DRAFT, rows }, []);
    expect(linkOf(app).whyNot).toContain('too long');
    app.editor!.replace(withText({ ...STARTER_DRAFT, settings: {} }, { setting: 'versus.1' }, 'rr:quantum=0.5'), []);
    expect(linkOf(app).whyNot).toContain('would change the schedule');
  });

  test("gives the editor's figures after any edits", async () => {
    const app = await editing();
    const editor = app.editor!;
    expect(linkOf(app)).toEqual({ fragment: STARTER });
    let compared = 0;
    for (let seed = 1; seed <= cases(3); seed++) {
      const random = seededRandom(seed);
      let lastGood = STARTER_DRAFT;
      for (let count = 0; count < 40; count++) {
        editor.replace({ ...edited(lastGood, random) }, []);
        const { fragment, whyNot } = linkOf(app);
        if (editor.answers.fault || fragment === undefined) {
          expect(whyNot).toMatch(editor.answers.fault ? /fault/ : /a rival needs ticks/);
          continue;
        }
        const opened = await openLink(fragment);
        const figures = editor.answers.solution!.runs.map(figuresOf);
        expect(runsOf(opened.scenario.problem!).map(figuresOf), fragment).toEqual(figures);
        // The dashboard that the link opens makes a link of its own, which must agree.
        if (count % 20 === 0) {
          const again = await openLink(linkOf(show(opened)).fragment!);
          expect(runsOf(again.scenario.problem!).map(figuresOf), fragment).toEqual(figures);
        }
        lastGood = editor.draft;
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(20 * cases(3));
  });
});
