import { stripVTControlCharacters } from 'node:util';
import xterm from '@xterm/headless';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { loadLesson } from '../../src/cli/dashboard-setup.js';
import { builtInLessons } from '../../src/host/built-in-lessons.js';
import { BINDINGS } from '../../src/tui/control/bindings.js';
import { Painter } from '../../src/tui/terminal/painter.js';
import { TestDashboard } from '../support/dashboard.js';
import { COMMAND_LINES } from '../support/random-runs.js';

const key = fc.constantFrom(...BINDINGS.flatMap(({ keys }) => keys), 'escape', 'escape', 'escape', 'y', 'y');
const action = fc.oneof(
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

test('random keys and sizes: no exception, no row too wide, no frame too tall, and the terminal shows the frame', async () => {
  const lessons = fc.constantFrom(undefined, undefined, ...[...builtInLessons().keys()].slice(-2));
  const property = fc.asyncProperty(
    fc.array(action, { minLength: 60, maxLength: 60 }),
    lessons,
    async (actions, name) => {
      const app = new TestDashboard({}, { lesson: name === undefined ? undefined : loadLesson(name).lesson });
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
        for (const row of rows)
          expect(/^[ -~·×…←-↓─-▟▶]*$/.test(row) ? row.length : stringWidth(row), row).toBeLessThanOrEqual(
            app.size.width,
          );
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
    },
  );
  await fc.assert(property, { numRuns: Number(process.env.RANDOM_KEY_RUNS ?? 15), endOnFailure: true });
}, 3_600_000);
