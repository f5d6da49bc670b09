import { stripVTControlCharacters } from 'node:util';
import xterm from '@xterm/headless';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { loadLesson } from '../../../src/cli/dashboard-setup.js';
import { LAYOUT_NAMES } from '../../../src/lessons/lesson.js';
import { checkRuns } from '../../../src/logs/check.js';
import { dialectOf } from '../../../src/logs/reading/dialect.js';
import { entriesIn } from '../../../src/logs/reading/entry.js';
import { BINDINGS } from '../../../src/tui/input/bindings.js';
import { LogSource } from '../../../src/tui/playback/log-source.js';
import { Painter } from '../../../src/tui/terminal/painter.js';
import { exampleTable } from '../../../src/workloads/named-table.js';
import { workloadOf } from '../../../src/workloads/workload.js';
import { cases } from '../../support/cases.js';
import { TestDashboard } from '../../support/dashboard.js';
import { COMMAND_LINES } from '../../support/random-runs.js';
import { demoSession } from '../../support/session.js';

const key = fc.constantFrom(...BINDINGS.flatMap(({ keys }) => keys), 'escape', 'escape', 'escape', 'y', 'y');
const mouseReport = fc
  .tuple(fc.constantFrom(0, 0, 0, 64, 65), fc.integer({ min: 1, max: 82 }), fc.integer({ min: 1, max: 25 }))
  .map((numbers) => `\x1b[<${numbers.join(';')}M`);
const action = fc.oneof(
  { weight: 4, arbitrary: mouseReport },
  { weight: 12, arbitrary: key },
  { weight: 3, arbitrary: fc.constantFrom(...COMMAND_LINES).map((line) => `\x1b[200~${line}\r\x1b[201~`) },
  { weight: 2, arbitrary: fc.integer({ min: 1, max: 30 }) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 8 }) },
  {
    weight: 2,
    arbitrary: fc.record({
      width: fc.oneof(fc.integer({ min: 1, max: 90 }), fc.constantFrom(40, 64, 80, 120, 170)),
      height: fc.integer({ min: 2, max: 42 }),
    }),
  },
);

test('random keys, clicks and sizes: no exception, no row too wide, no frame too tall, and the terminal shows the frame', async () => {
  for (const stage of STAGES) await pressRandomKeys(stage);
}, 3_600_000);

const lesson = (name: string) => () => {
  const { lesson } = loadLesson(name);
  return new TestDashboard({ policy: lesson.policy, setup: lesson.setup }, { lesson });
};
const example = (name: string, more = {}) => ({ policy: 'rm', workload: workloadOf(exampleTable(name)), ...more });
const LOG = [
  '[3] CREATE 0 -1 shell',
  '[3] SCHEDULE 0 -1 shell',
  '[4] EXITED 2 0 ls',
  '[5] SCHEDULE 2 0 ls',
  '[90] BLOCKED 0 -1 shell',
];

/** Every layout and mode. */
const STAGES = [
  ...LAYOUT_NAMES.map((layout) => () => new TestDashboard({}, { layout })),
  () => new TestDashboard({ setup: { cpus: 8, steal: 2, switchCost: 1 } }).sh('dine & buffer &'),
  () => new TestDashboard(example('pathfinder', { policy: 'priority', setup: { cpus: 4, locks: 'ceiling' } })),
  () => new TestDashboard(example('periodic'), { rivals: [demoSession(example('periodic', { policy: 'edf' }))] }),
  () => {
    const dialect = dialectOf(entriesIn(LOG));
    const [run] = checkRuns(entriesIn(LOG), dialect);
    return new TestDashboard({}, { session: new LogSource(() => entriesIn(LOG), dialect, run), layout: 'cpu' });
  },
  ...['crash', 'inversion', 'stealing'].map(lesson),
];

const widthOf = (row: string) => (/^[ -~·×…←-↓─-▟▶]*$/.test(row) ? row.length : stringWidth(row));

async function pressRandomKeys(stage: () => TestDashboard) {
  const property = fc.asyncProperty(fc.array(action, { minLength: 60, maxLength: 60 }), async (actions) => {
    const app = stage();
    const emulator = new xterm.Terminal({ cols: 80, rows: 24, allowProposedApi: true });
    const newPainter = () => new Painter(app.size.width, app.size.height, { foreground: '37', background: '40' });
    let painter = newPainter();
    let rows: string[] = [];
    for (const each of actions) {
      if (typeof each === 'string') app.press(each);
      else if (typeof each === 'number') app.step(each);
      else {
        await new Promise<void>((resolve) => emulator.write('', resolve));
        app.size = each;
        emulator.resize(each.width, each.height);
        painter = newPainter();
      }
      const { frame } = app;
      rows = stripVTControlCharacters(frame).split('\n');
      expect(rows.length).toBeLessThanOrEqual(app.size.height);
      expect(rows.filter((row) => widthOf(row) > app.size.width)).toEqual([]);
      // Ink turns an exception into a frame of its own.
      if (app.size.width >= 40 && app.size.height >= 12) expect(rows[0]).toMatch(/^ PennOS/);
      emulator.write(`\x1b[?7l${painter.update(frame)}`);
    }
    app.dashboard.playback.pause();
    await new Promise<void>((resolve) => emulator.write('', resolve));
    const { active } = emulator.buffer;
    const plain = (row: string) => row.replace(/[^!-~─-▟]/gu, '');
    expect(
      rows.map((_, y) => plain(active.getLine(active.baseY + y)!.translateToString(false, 0, app.size.width))),
    ).toEqual(rows.map(plain));
  });
  await fc.assert(property, {
    numRuns: cases(3),
    seed: STAGES.indexOf(stage),
    endOnFailure: true,
  });
}
