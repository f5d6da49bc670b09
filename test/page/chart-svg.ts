// Measures pennos-sched's SVG in a browser: no two texts touch, and the boxes and times read back to the schedule.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { launcher } from '../support/paths.js';

const twelve = [5, 8, 3, 9, 6, 4, 7, 6, 5, 8, 4, 7].map((burst, at) => `P${at + 1},${at},${burst}`).join('\n');

const PROBLEMS: [table: string, ...policies: string[]][] = [
  [`name,arrival,burst\n${twelve}`, 'rr:quantum=1'],
  ['name,arrival,burst\nFirefox,0,7\nCompiler,1,9\nWWWMMM,2,1.5', 'rr:quantum=1'],
  ['name,period,burst\nT1,4,1\nT2,5,2\nT3,7,2', 'edf'],
  ['name,period,burst\nT1,50,25\nT2,80,35', 'rm', 'edf'],
  [
    'name,arrival,priority,steps\nlow,0,2,lock bus cpu 4 unlock bus io 2 cpu 1\nhigh,1,0,cpu 1 lock bus cpu 2 unlock bus',
    'priority',
  ],
];

interface Shape {
  kind: string | null;
  text: string;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const MEASURE = `[...document.querySelectorAll('text, rect.turn')].map((shape) => {
  const { left, right, top, bottom } = shape.getBoundingClientRect();
  return { kind: shape.getAttribute('class'), text: shape.textContent, left, right, top, bottom };
})`;

export async function checkChartSvg(page: Page, folder: string, pictures?: string) {
  const [table, svg] = [join(folder, 'jobs.csv'), join(folder, 'chart.svg')];
  for (const [index, [text, ...policies]] of PROBLEMS.entries()) {
    writeFileSync(table, text);
    const flags = policies.flatMap((policy) => ['--policy', policy]);
    const { runs } = JSON.parse(
      String(execFileSync(process.execPath, [launcher('pennos-sched'), table, ...flags, '--svg', svg, '--json'])),
    );
    await page.goto(pathToFileURL(svg).href);
    if (pictures) await page.locator('svg').screenshot({ path: join(pictures, `chart-${index}.png`) });
    const shapes: Shape[] = await page.evaluate(MEASURE);
    const texts = shapes.filter(({ text }) => text !== '');
    for (const [at, a] of texts.entries()) {
      assert.ok(a.left >= 0 && a.right <= 1280, `'${a.text}' leaves the page`);
      const touching = texts
        .slice(0, at)
        .find((b) => a.left < b.right + 2 && b.left < a.right + 2 && a.top < b.bottom && b.top < a.bottom);
      assert.equal(touching, undefined, `'${a.text}' touches '${touching?.text}'`);
    }
    const timeAt = (x: number, { bottom }: Shape) =>
      texts.find(
        (each) =>
          each.kind === 'time' &&
          Math.abs((each.left + each.right) / 2 - x) < 2 &&
          each.top > bottom &&
          each.top < bottom + 30,
      )?.text;
    const read = shapes
      .filter(({ kind }) => kind === 'turn')
      .map((box) => {
        const name = texts.find(
          (each) => each.left >= box.left && each.right <= box.right && each.top >= box.top && each.top < box.bottom,
        );
        return {
          job: name?.text === 'idle' ? null : name?.text,
          start: Number(timeAt(box.left, box)),
          end: Number(timeAt(box.right, box)),
        };
      });
    const turns = runs.flatMap((run: { timeline: object[] }) => run.timeline);
    assert.deepEqual(read.slice(0, turns.length), turns);
    console.log(`chart ${index + 1}: ${turns.length} turns read back`);
  }
}
