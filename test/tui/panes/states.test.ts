import fc from 'fast-check';
import { expect, test } from 'vitest';
import { widthOf } from '../../../src/text/line.js';
import { View } from '../../../src/tui/history/view.js';
import { arrange } from '../../../src/tui/layout/layout.js';
import { SMALLEST_DIAGRAM, stateDiagram } from '../../../src/tui/panes/states/state-diagram.js';
import { exampleTable } from '../../../src/workloads/named-table.js';
import { workloadOf } from '../../../src/workloads/workload.js';
import { cases } from '../../support/cases.js';
import { TestDashboard } from '../../support/dashboard.js';
import { anySetup, play, randomRun } from '../../support/random-runs.js';
import { demoSession } from '../../support/session.js';

const open = (session = {}, more = {}) => new TestDashboard(session, { layout: 'states', ...more });

/** The rows inside a state's box, joined by two spaces. */
function boxOf(screen: string, title: string) {
  const rows = screen.split('\n');
  const top = rows.findIndex((row) => row.includes(`╭ ${title} ─`));
  const left = rows[top].indexOf(`╭ ${title} ─`);
  const right = rows[top].indexOf('╮', left);
  const bottom = rows.findIndex((row, y) => y > top && row[left] === '╰');
  const inside = rows.slice(top + 1, bottom).map((row) => row.slice(left + 1, right).trim());
  return inside.filter(Boolean).join('  ');
}

test('in any run the boxes agree with the process table, and only those who got a CPU are running', () => {
  const property = fc.property(randomRun, anySetup, (run, setup) => {
    const session = demoSession({ setup });
    const view = new View();
    session.bus.subscribe((event) => view.apply(event));
    session.boot();
    play(session, run, () => {
      const { processes, states } = view;
      const expected = [...processes.alive.values()].map((process) => {
        // It ran, and blocked and woke again within the tick.
        const isBack = process.state === 'ready' && states.latest.get(process.pid)?.moves.at(-1)?.name === 'wake';
        return `${process.pid} ${isBack ? 'ready' : processes.stateOf(process)}`;
      });
      expect([...states.states].map(([pid, state]) => `${pid} ${state}`).join()).toBe(expected.join());
    });
  });
  fc.assert(property, { numRuns: cases(30), seed: 1 });
});

test("a workload's jobs go round the diagram, and each step back shows what was shown then", () => {
  const app = open({ policy: 'srtf', workload: workloadOf(exampleTable('mixed')) });
  const diagram = () => app.screen.split('\n').slice(1, 14).join('\n');
  const seen = Array.from({ length: 6 }, () => app.step() && diagram());
  expect([boxOf(seen[1], 'Ready'), boxOf(seen[1], 'Running'), boxOf(seen[1], 'Blocked')]).toEqual(['A', 'B', '']);
  expect(seen[1]).toContain('B: create, dispatch  A: preempt');
  expect(seen[3]).toMatch(/EXIT[\s\S]*REAP[\s\S]*C: exit, reap/);
  for (const frame of seen.slice(0, -1).reverse()) expect(app.press('pageup') && diagram()).toBe(frame);
});

test('each CPU has a row in Running, and a box that is full counts the rest', () => {
  const app = open({ setup: { cpus: 4 } })
    .sh('busy & '.repeat(20))
    .step(40);
  expect(boxOf(app.screen, 'Running').match(/\d+ busy/g)).toHaveLength(4);
  const ready = boxOf(app.screen, 'Ready');
  expect(ready.match(/busy/g)!.length + Number(/\+(\d+) more$/.exec(ready)![1])).toBe(16);
  app.size = { width: 120, height: 40 };
  expect(
    boxOf(app.screen, 'Running')
      .match(/CPU \d/g)!
      .sort(),
  ).toEqual(['CPU 0', 'CPU 1', 'CPU 2', 'CPU 3']);
});

test('a sleeper that is continued goes back to Blocked, but not by the arrow from Running', () => {
  const app = open().sh('sleep 9 &').step(2);
  app.dashboard.session.apply({ kind: 'signal', signal: 1, pid: 3 });
  app.step().dashboard.session.apply({ kind: 'signal', signal: 2, pid: 3 });
  const { screen } = app.step();
  expect(boxOf(screen, 'Blocked')).toContain('3 sleep');
  expect(screen).toMatch(/CONTINUE.* block [\s\S]*3 sleep: continue, block/);
});

test('in plain ASCII without colour the lit arrow still stands out', () => {
  const app = open({}, { look: { theme: 'dark', colours: 0, ascii: true } });
  const { screen } = app.sh('busy &').step();
  expect(screen).toMatch(/=DISPATCH=>\|3 busy +\|-exit->[\s\S]*<-preempt--/);
  expect(screen).toMatch(/^[ -~\n]*$/);
});

test('a screen too small for the diagram lists the states and the last moves', () => {
  const app = open().sh('busy &').step();
  app.size = { width: 40, height: 12 };
  expect(app.screen).toMatch(/Running +3 busy[\s\S]*Blocked +1 init[\s\S]*3 busy: dispatch/);
});

test('no part of the diagram is pushed aside by another, at any size', () => {
  const draw = (width: number, height: number) =>
    stateDiagram({ width, height }, { listOf: () => [], moves: [], cpus: 8 });
  for (let width = SMALLEST_DIAGRAM.width; width <= 200; width++) {
    const height = SMALLEST_DIAGRAM.height + (width % 20);
    expect(Math.max(...draw(width, height).map(widthOf))).toBe(width);
    const rows = draw(width, height).map((line) => line.map(({ text }) => text).join(''));
    const goesOn = (x: number, y: number) => /[│╰╯]/.test(rows[y + 1][x] ?? '');
    const loose = rows
      .slice(0, -1)
      .flatMap((row, y) => [...row.matchAll(/[╭╮↑]/g)].filter(({ index }) => !goesOn(index, y)));
    expect(loose, rows.join('\n')).toEqual([]);
  }
});

test.each(['states', 'descriptors'] as const)('the layout %s shares out exactly the room that it has', (layout) => {
  const wrong = [];
  for (let height = 4; height <= 50; height++)
    for (const width of [40, 63, 64, 80, 200])
      for (const cpus of [1, 4, 8])
        for (const jobs of [undefined, 5]) {
          const rows = arrange(layout, { width, height }, { jobs, cpus, shell: jobs === undefined })!;
          const fills = rows.every(
            (row) => row[0].height > 0 && row.reduce((sum, pane) => sum + pane.width, 0) === width,
          );
          if (!fills || rows.reduce((sum, [pane]) => sum + pane.height, 0) !== height) wrong.push(rows);
        }
  expect(wrong).toEqual([]);
});
