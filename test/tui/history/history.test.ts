import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memoryDevice } from '../../../src/fat/block-device.js';
import { demoImage } from '../../../src/machine/demo-disk.js';
import { History } from '../../../src/tui/history/history.js';
import { cases } from '../../support/cases.js';
import { TestDashboard } from '../../support/dashboard.js';
import { play, randomRun } from '../../support/random-runs.js';
import { demoSession } from '../../support/session.js';

/** A deep copy that shares nothing with the view, so that a later change to it shows. */
const photograph = (view: object) =>
  JSON.stringify(view, (_, value) =>
    value instanceof Map
      ? [...value]
      : ArrayBuffer.isView(value)
        ? Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64')
        : value,
  );

test('the view after stepping back to a tick equals the view first shown there', () => {
  const property = fc.property(randomRun, fc.array(fc.nat(), { minLength: 20, maxLength: 20 }), (run, visits) => {
    // A rehearsal counts the ticks, so that only those to be visited need a copy.
    const rehearsal = demoSession();
    let count = 0;
    rehearsal.bus.subscribe(({ type }) => type === 'tick' && count++);
    rehearsal.boot();
    play(rehearsal, run);
    const ticks = visits.map((visit) => visit % count);

    const session = demoSession();
    // Segments this small put many checkpoints into a short run.
    const history = new History(Infinity, 8000);
    const firstSeen: string[] = [];
    session.bus.subscribe(history.listen);
    session.bus.subscribe(
      ({ type }) =>
        type === 'tick' && firstSeen.push(ticks.includes(firstSeen.length) ? photograph(history.present) : ''),
    );
    session.boot();
    play(session, run);
    for (const tick of ticks) expect(photograph(history.viewAt(tick))).toBe(firstSeen[tick]);
  });
  fc.assert(property, { numRuns: cases(40) });
});

test('every pane is drawn in the past as it was, and the disk is not touched', () => {
  const device = memoryDevice(demoImage());
  let touches = 0;
  const counted = {
    ...device,
    read: (...args) => ++touches && device.read(...args),
    write: (...args) => ++touches && device.write(...args),
  };
  const app = new TestDashboard({ device: counted, scratch: false }).press('grow a 3 & rm readme; cat notes', 'enter');
  app.size = { width: 120, height: 40 };
  const panes = () => app.frame.split('\n').slice(1, -1).join('\n');
  const seen = Array.from({ length: 12 }, () => app.step() && panes());
  touches = 0;
  for (const frame of seen.slice(0, -1).reverse()) expect(app.press('pageup') && panes()).toBe(frame);
  for (const frame of seen.slice(1)) expect(app.press('pagedown') && panes()).toBe(frame);
  expect(touches).toBe(0);
});

test('history is bounded, and knows where it starts', () => {
  const session = demoSession();
  const history = new History(500_000, 50_000);
  session.bus.subscribe(history.listen);
  session.boot();
  play(session, [[{ kind: 'text', text: 'busy &\n' }, 20_000]]);
  expect(history.oldestTick).toBeGreaterThan(15_000);
  expect(history.viewAt(history.oldestTick).tick).toBe(history.oldestTick);
  expect(() => history.viewAt(history.oldestTick - 1)).toThrow('no longer in the history');
});
