import { expect, test, vi } from 'vitest';
import { LogFile } from '../../../src/host/output/log-file.js';
import { parseLesson } from '../../../src/lessons/parse.js';
import { TestDashboard } from '../../support/dashboard.js';
import { sandbox } from '../../support/sandbox.js';
import { demoSession } from '../../support/session.js';

const lessonOf = (text: string) => parseLesson(Buffer.from(text), '').lesson;

test('a skip shows its progress, and Esc ends it', () => {
  const ui = new TestDashboard(
    {},
    { lesson: lessonOf('say One\nsay Two\nrun 10000000 ticks\nsay Three'), maxBlockingMs: 0 },
  );
  ui.press('pagedown', 'pagedown', 'ps');
  expect(ui.screen).toMatch(/Skipping to the end of the beat .*\d+% {2}Esc ends it/);
  ui.press('escape');
  expect(ui.screen).toContain('Ended at tick');
  expect(ui.press('enter').step(3).screen).toContain('PID PPID PRI STAT');
});

test('keys pressed during a skip follow it', async () => {
  const ui = new TestDashboard(
    {},
    { lesson: lessonOf('say One\nsay Two\nrun 50 ticks\nsay Three\nsay Four'), maxBlockingMs: 0 },
  );
  ui.press('pagedown', 'pagedown', 'pagedown');
  expect(ui.screen).toContain('Esc ends it');
  await vi.waitUntil(() => ui.screen.includes('Four'), 20_000);
  expect(ui.view.tick).toBe(51);
});

test('a what-if that is ended early loses nothing, on the screen or in the log', () => {
  const { path, text } = sandbox();
  const log = new LogFile(path('log'));
  const session = demoSession();
  session.bus.subscribe(log.listen);
  const ui = new TestDashboard({}, { session, maxBlockingMs: 0 }).sh('busy &').step(40).sh('echo kept > late');
  const present = ui.view.tick;

  ui.press(...Array(8).fill('pageup'), 'ps', 'enter', 'y');
  expect(ui.screen).toContain(`Replaying up to tick ${present - 8}`);
  expect(ui.screen).not.toContain('ago');
  ui.press('escape', 'end', 'ctrl-u');
  expect(ui.view.tick).toBe(present);
  expect(ui.sh('cat late').screen).toMatch(/cat late.*\n.kept/);
  log.close();
  const ticks = [...text('log').matchAll(/^\[(\d+)\]\tSCHEDULE/gm)].map((match) => Number(match[1]));
  expect(ticks).toEqual(Array.from({ length: ui.view.tick + 1 }, (_, tick) => tick));
});
