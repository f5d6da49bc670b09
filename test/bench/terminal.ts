// Measures the built dashboard in a pseudo-terminal.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../src/host/package-files.js';
import { Pty } from '../support/pty.js';
import { SIX_BUSY } from './drawing.js';
import { median, megabytes, ms, pause, percentile, type Row, times } from './measure.js';
import { probed } from './probed.js';

const SIZE = { cols: 120, rows: 40 };
const bareInk = (env = {}) => new Pty('', [], { ...SIZE, env, script: packagePath('test', 'bench', 'bare-ink.mjs') });

async function busyDashboard(tickMs: number, env = {}) {
  const pty = new Pty('pennos-tui', ['--tick-ms', String(tickMs)], { ...SIZE, env });
  await pty.see('Shell');
  await pty.type(SIX_BUSY).see('[6] 8');
  return pty;
}

async function timeTo(text: string, start: () => Pty) {
  const started = performance.now();
  const pty = start();
  await pty.see(text);
  const time = performance.now() - started;
  await pty.kill();
  return time;
}

export async function* startRows(): AsyncGenerator<Row> {
  const starts: number[][] = [[], []];
  for (let round = 0; round < 9; round++) {
    starts[0].push(await timeTo('Timeline', () => new Pty('pennos-tui', [], SIZE)));
    starts[1].push(await timeTo('bare Ink', bareInk));
  }
  const [first, bareFirst] = starts.map(median);
  yield {
    what: 'First frame',
    ours: `${ms(first)}, ${times(first / bareFirst)}`,
    beside: `unbundled bare Ink ${ms(bareFirst)}`,
    target: 'at most 0.75×',
    holds: first / bareFirst <= 0.75,
  };
}

export async function* outputRows(): AsyncGenerator<Row> {
  const running = await busyDashboard(100);
  await running.until(() => running.tick >= 110);
  const [fromTick, fromLength] = [running.tick, running.output.length];
  await running.until(() => running.tick >= fromTick + 57);
  const perTick = Buffer.byteLength(running.output.slice(fromLength)) / (running.tick - fromTick);
  const clears = running.output.split('\x1b[2J').length - 1;
  await running.kill();
  yield {
    what: 'Output while the timeline scrolls',
    ours: `${(perTick / 1000).toFixed(1)} kB a tick, ${clears} clears`,
    beside: '',
    target: 'at most 3 kB, no clears',
    holds: perTick <= 3000 && clears === 0,
  };
}

export async function* keyRows(): AsyncGenerator<Row> {
  for (const tickMs of [100, 1, 0]) yield await keyRow(`--tick-ms ${tickMs}`, await busyDashboard(tickMs));
}

export async function* layoutKeyRows(folder: string): AsyncGenerator<Row> {
  for (const args of ['--layout disk', '--layout cpu --cpus 8']) {
    const pty = new Pty('pennos-tui', args.split(' '), SIZE);
    await pty.see('Shell');
    await pty.type('busy & '.repeat(12)).until(() => pty.tick > 15);
    yield await keyRow(args, pty);
  }
  writeFileSync(join(folder, 'jobs'), 'burst\n90\n30\n60\n10\n70');
  const race = new Pty(
    'pennos-tui',
    ['--workload', join(folder, 'jobs'), ...'--versus sjf --versus rr --versus cfs'.split(' ')],
    SIZE,
  );
  await race.see('Race');
  yield await keyRow('a step in a race of four', race, (key) => [
    'pagedown',
    () => race.screen.includes(`time ${key + 1} `),
  ]);
}

/** Each key changes the first job's burst by one. */
export async function* editorRows(folder: string): AsyncGenerator<Row> {
  const editorOn = async (jobs: number, ...args: string[]) => {
    const rows = Array.from(
      { length: jobs },
      (_, index) => `P${index + 1},${index},${index === 0 ? 50 : 3 + (index % 7)}`,
    );
    writeFileSync(join(folder, 'jobs'), `name,arrival,burst\n${rows.join('\n')}`);
    const pty = new Pty('pennos-tui', ['--workload', join(folder, 'jobs'), '--policy', 'rr', ...args], SIZE);
    await pty.see('PAUSED');
    if (args.length === 0) await pty.controls();
    await pty.press('j').see('EDITING', 'waiting');
    await pty.press('right').see('[50]');
    return pty;
  };
  const burstAfter = (key: number) => (key % 2 === 0 ? '[51]' : '[50]');
  const few = await editorOn(12, ...'--versus srtf --versus fcfs --versus mlfq'.split(' '));
  yield await keyRow('the new schedule in the editor: 12 jobs, four policies', few, (key) => [
    key % 2 === 0 ? '+' : '-',
    () => few.screen.includes(burstAfter(key)) && !few.screen.includes('working'),
  ]);
  const many = await editorOn(10_000);
  yield await keyRow('a cell in the editor, 10,000 jobs', many, (key) => [
    key % 2 === 0 ? '+' : '-',
    () => many.screen.includes(burstAfter(key)),
  ]);
}

async function keyRow(
  what: string,
  pty: Pty,
  stroke = (key: number): [string, () => boolean] => [
    key % 2 === 0 ? '@' : 'backspace',
    () => pty.screen.includes('$ @') === (key % 2 === 0),
  ],
): Promise<Row> {
  const delays: number[] = [];
  for (let key = 0; key < 120; key++) {
    await pause(20 + ((key * 7) % 31));
    const [name, isShown] = stroke(key);
    const started = performance.now();
    await pty.press(name).until(isShown);
    delays.push(performance.now() - started);
  }
  await pty.kill();
  const slow = percentile(delays, 0.95);
  return {
    what: `Key to paint, ${what}`,
    ours: `${ms(slow)} (95th percentile)`,
    beside: `median ${ms(median(delays))}`,
    target: 'under 50 ms',
    holds: slow < 50,
  };
}

export async function* replayRows(folder: string): AsyncGenerator<Row> {
  writeFileSync(join(folder, 'long'), 'say one\ndo busy &\nsay two\nrun 10000000 ticks');
  const pty = new Pty('pennos-tui', ['--lesson', join(folder, 'long')], SIZE);
  await pty.see('1/2', 'PAUSED');
  const delays: number[] = [];
  for (const [keys, text] of [
    [['pagedown', 'pagedown'], 'Esc ends it'],
    [['escape'], 'Ended at'],
  ] as const) {
    const started = performance.now();
    await pty.press(...keys).see(text);
    delays.push(performance.now() - started);
  }
  await pty.kill();
  yield {
    what: 'Skipping ten million ticks',
    ours: `progress after ${ms(delays[0])}`,
    beside: `Esc ends it in ${ms(delays[1])}`,
    target: 'progress within 200 ms',
    holds: delays[0] <= 200,
  };
}

export async function* restRows(folder: string): AsyncGenerator<Row> {
  const probe = probed(folder);
  for (const [state, args, limit] of [
    ['idle', [], 3],
    ['paused', ['--paused'], 0.05],
  ] as const) {
    const pty = new Pty('pennos-tui', [...args], { ...SIZE, env: probe.env });
    await pty.see('Shell');
    // V8 tidies its heap once, about ten seconds after the start.
    await pause(15_000);
    const [before, length, started] = [await probe.ask(), pty.output.length, performance.now()];
    await pause(10_000);
    const share = (100 * ((await probe.ask()).cpuMs - before.cpuMs)) / (performance.now() - started);
    const written = pty.output.length - length;
    await pty.kill();
    yield {
      what: `CPU, ${state}`,
      ours: `${share.toFixed(1)}%`,
      beside: `${written} characters written in 10 s`,
      target: state === 'idle' ? 'under 3%' : '0%, no output',
      holds: share < limit && (state === 'idle' || written === 0),
    };
  }
}

export async function* memoryRows(folder: string): AsyncGenerator<Row> {
  const probe = probed(folder);
  const bare = bareInk(probe.env);
  await bare.see('bare Ink');
  const baseline = (await probe.ask()).rss;
  await bare.kill();
  const fast = await busyDashboard(0, probe.env);
  const resident = async (tick: number) => {
    for (let next = 100_000; next <= tick; next += 100_000) await fast.until(() => fast.tick >= next);
    return probe.ask();
  };
  const [one, four] = [await resident(1e6), await resident(4e6)];
  await fast.kill();
  yield {
    what: 'Peak memory after a million ticks',
    ours: `${megabytes(one.peak)}; after four million ${megabytes(four.peak)}`,
    beside: `bare Ink ${megabytes(baseline)}`,
    target: 'flat, under 250 MB',
    holds: four.peak < 250e6 && four.peak < 1.15 * one.peak,
  };
}
