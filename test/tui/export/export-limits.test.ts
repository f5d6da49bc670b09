import xterm from '@xterm/headless';
import { expect, test } from 'vitest';
import { encode } from '../../../src/abi/text.js';
import { parseLesson } from '../../../src/lessons/parse.js';
import { exportScenario } from '../../../src/tui/export/export.js';
import { tableInText } from '../../../src/workloads/tables/read.js';
import { workloadOf } from '../../../src/workloads/workload.js';
import { demoSession } from '../../support/session.js';

const LOOK = { theme: 'dark', ascii: false, colours: 256 } as const;
const USUAL = { diskLabel: 'disk', paused: true };

const lesson = (text: string) => ({ ...USUAL, session: demoSession(), lesson: parseLesson(encode(text), 'T').lesson });

function workload(table: string, policy = 'fcfs', ...rivals: string[]) {
  const under = (policy: string) => demoSession({ policy, workload: workloadOf(tableInText(table, 1)) });
  return { ...USUAL, session: under(policy), rivals: rivals.length > 0 ? rivals.map(under) : undefined };
}

/** Ends the export at its first frame. */
const start = (stage) => () =>
  exportScenario(stage, 'cast', LOOK, 100, () => {
    throw new Error('a frame was drawn');
  });

test.each([
  ['a job that arrives late', (ticks: number) => workload(`arrival,burst\n${ticks - 1},1`)],
  ['a race', (ticks: number) => workload(`arrival,burst\n${ticks - 1},1`, 'fcfs', 'srtf')],
  ['a lesson', (ticks: number) => lesson(`say A\nrun 10\nsay B\nrun ${ticks - 10}`)],
])('%s is exported at 5,000 ticks, and at 5,001 refused before a frame is drawn', (_, stageOf) => {
  expect(start(stageOf(5000))).toThrow('a frame was drawn');
  expect(start(stageOf(5001))).toThrow('limit of 5,000 ticks');
});

test('a long wait and too many beats are refused before a frame is drawn', () => {
  expect(start(lesson('run until crash within 9000'))).toThrow('limit of 5,000 ticks');
  expect(start(lesson('say A\n'.repeat(5001)))).toThrow('limit of 5,000 beats');
});

test('an export reports its progress', () => {
  const reports: string[] = [];
  exportScenario(workload('burst\n1'), 'html', LOOK, 100, (label, done) => reports.push(`${label} ${done}`));
  expect(reports).toEqual([
    'Drawing the frames 0.5',
    'Drawing the frames 1',
    'Writing the file 0',
    'Writing the file 0.5',
  ]);
});

test.each([24, 40])('a cast clears a screen of %i rows, and leaves the cursor below its last frame', async (rows) => {
  const [, ...events] = exportScenario(workload('burst\n2'), 'cast', LOOK, 100)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const terminal = new xterm.Terminal({ cols: 100, rows, allowProposedApi: true });
  const earlier = '@'.repeat(100 * rows - 1);
  await new Promise<void>((done) => terminal.write(earlier + events.map(([, , text]) => text).join(''), done));
  const { active } = terminal.buffer;
  const lines = Array.from({ length: active.length }, (_, y) => active.getLine(y)?.translateToString().trim());
  expect(lines.join('')).not.toContain('@');
  expect([active.cursorX, active.baseY + active.cursorY, lines.findLastIndex(Boolean)]).toEqual([0, 24, 23]);
});
