import { expect, test } from 'vitest';
import { loadLesson } from '../../src/cli/dashboard-setup.js';
import { BUILT_IN_LESSONS } from '../../src/lessons/built-in/index.js';
import { TestDashboard } from '../support/dashboard.js';
import { CLAIMS as OTHERS } from './claims.js';
import { FIRST_WEEKS } from './first-weeks-claims.js';

const CLAIMS = { ...FIRST_WEEKS, ...OTHERS };

test.each([...BUILT_IN_LESSONS.keys()])('%s shows at 80x24 what each caption says', (name) => {
  const { lesson, warnings } = loadLesson(name);
  const app = new TestDashboard({ policy: lesson.policy, setup: lesson.setup }, { lesson });
  expect([CLAIMS[name]?.length, warnings]).toEqual([lesson.beats.length, []]);
  for (const [beat, claims] of CLAIMS[name].entries()) {
    app.dashboard.playback.pause();
    const [panes, caption] = app.press('\x00').screen.split(new RegExp(`^ +${beat + 1}/${lesson.beats.length} `, 'm'));
    expect(app.dashboard.playback.lesson!.problem).toBeUndefined();
    expect(caption.replace(/\s+/g, ' ')).toContain(lesson.beats[beat].caption);
    expect(claims.length).toBeGreaterThan(0);
    for (const claim of claims) expect.soft(panes, `beat ${beat + 1}`).toMatch(claim);
    app.press('pagedown');
  }
});
