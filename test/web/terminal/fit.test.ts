// The screen in windows of many sizes: it fills them, and its borders and bars join up.
import { expect, vi } from 'vitest';
import type { Tab } from '../../page/tab.js';
import { NEW_PROFILE, PHONE, test } from '../story.js';

const windowOf = (width: number, height: number, deviceScaleFactor = 1) => ({
  viewport: { width, height },
  deviceScaleFactor,
});

async function expectToFill(tab: Tab): Promise<void> {
  const { x, y, width, height, columns, rows, cell } = await tab.grid();
  const window = tab.page.viewportSize()!;
  const buttons = (await tab.page.getByRole('navigation').boundingBox())!;
  expect(columns).toBeGreaterThanOrEqual(80);
  expect(rows).toBeGreaterThanOrEqual(24);
  expect(Math.min(x, y)).toBeGreaterThanOrEqual(0);
  // Less than one more column or row would fit, give or take a pixel of rounding.
  for (const [spare, most] of [
    [window.width - width, cell.width],
    [buttons.y - height, cell.height],
  ]) {
    expect(spare).toBeGreaterThanOrEqual(0);
    expect(spare).toBeLessThan(most + 1);
  }
  expect(buttons.y + buttons.height).toBeLessThanOrEqual(window.height + 1);
  expect(await tab.page.evaluate(() => document.body.scrollWidth <= innerWidth)).toBe(true);
  // The right border is drawn in the last column, and not pushed out or pulled in by the text before it.
  const lineEnds = await tab.page.evaluate(() =>
    [...document.querySelectorAll('.xterm-rows > div')]
      .filter((row) => /[│┃]$/.test(row.textContent ?? ''))
      .map((row) => row.lastElementChild!.getBoundingClientRect().right),
  );
  for (const end of lineEnds) expect(Math.abs(end - (x + width))).toBeLessThan(cell.width / 4);
}

type Line = { from: [x: number, y: number]; to: [x: number, y: number] };

/** For each straight line, how bright its faintest place is beside its brightest, from 0 for a gap to 1. */
async function evenness(tab: Tab, lines: Line[]): Promise<number[]> {
  const png = (await tab.page.screenshot()).toString('base64');
  const reach = (await tab.grid()).cell.width / 2.5;
  return tab.page.evaluate(
    async ({ png, lines, reach }) => {
      const picture = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]));
      const canvas = new OffscreenCanvas(picture.width, picture.height).getContext('2d')!;
      canvas.drawImage(picture, 0, 0);
      const { data } = canvas.getImageData(0, 0, picture.width, picture.height);
      const light = (x: number, y: number) => data[4 * (y * picture.width + x) + 1]!;
      const background = light(picture.width - 1, picture.height - 1);
      const pixel = (length: number) => Math.round(length * devicePixelRatio);
      const range = (first: number, last: number) =>
        Array.from({ length: pixel(last) - pixel(first) + 1 }, (_, at) => pixel(first) + at);
      return lines.map(({ from: [left, top], to: [right, bottom] }) => {
        const brightest =
          left === right
            ? range(top, bottom).map((y) => Math.max(...range(left - reach, left + reach).map((x) => light(x, y))))
            : range(left, right).map((x) => Math.max(...range(top - reach, top + reach).map((y) => light(x, y))));
        return (Math.min(...brightest) - background) / (Math.max(...brightest) - background);
      });
    },
    { png, lines, reach },
  );
}

test.for([
  ['1280x720', windowOf(1280, 720)],
  ['1920x1080', windowOf(1920, 1080)],
  ['a phone turned sideways', PHONE],
  ['a small window', windowOf(500, 340)],
  ['1536x730 at 125%', windowOf(1536, 730, 1.25)],
  ['1280x600 at 150%', windowOf(1280, 600, 1.5)],
  ['1440x790 at 200%', windowOf(1440, 790, 2)],
] as const)('the screen fills %s, and its lines have no gaps', async ([, device], { visit }) => {
  const tab = await visit('#workload=convoy&policy=fcfs&tick-ms=0', device);
  await tab.press('Control+p');
  await tab.see('Workload done');
  await expectToFill(tab);
  const across = async (from: RegExp, to: RegExp): Promise<Line> => ({
    from: await tab.find(from),
    to: await tab.find(to),
  });
  const lines = {
    'thin, down': await across(/╭(?= Scheduler)/, /╰/),
    'thin, across': await across(/(?<=╰)─/, /─╯/),
    'thick, down': await across(/(?<=┏.*\n)┃/, /┗/),
    'thick, across': await across(/┗/, /┛/),
    bar: await across(/█/, /█(?!█)/),
  };
  // A line stops short of the middle of its corner's cell, where it turns.
  const { cell } = await tab.grid();
  lines['thin, down'].from[1] += cell.height / 2;
  for (const { to } of [lines['thin, down'], lines['thick, down']]) to[1] -= cell.height * 0.4;
  lines['thick, across'].from[0] += cell.width / 4;
  lines['thick, across'].to[0] -= cell.width / 4;
  const found = await evenness(tab, Object.values(lines));
  for (const [at, name] of Object.keys(lines).entries()) expect.soft(found[at], name).toBeGreaterThan(0.7);
});

test('the screen follows the window as it grows, shrinks and turns', async ({ visit }) => {
  const tab = await visit('#paused', NEW_PROFILE);
  await tab.page.keyboard.type('echo kept');
  for (const [width, height] of [
    [1920, 1080],
    [640, 400],
    [390, 844],
  ]) {
    const before = await (await tab.see('$ echo kept')).screen();
    await tab.page.setViewportSize({ width, height });
    await tab.until((screen) => screen !== before);
    await vi.waitFor(() => expectToFill(tab), { timeout: 20_000 });
  }
  await tab.see('$ echo kept');
});
