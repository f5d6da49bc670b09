import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { launcher } from '../support/paths.js';
import { sandbox } from '../support/sandbox.js';

/** Says on standard error whether output was ever left waiting in memory. */
const WATCHER = `
const write = process.stdout.write.bind(process.stdout);
process.stdout.write = (...args) => {
  const result = write(...args);
  if (process.stdout.writableLength > 0) process.stderr.write('queued');
  return result;
};`;

function startLongReport() {
  const { path } = sandbox({ jobs: 'name,arrival,burst\n甲,0,20000\n乙,0,20000', 'watcher.cjs': WATCHER });
  const args = [path('jobs'), '--policy', 'rr:quantum=1', '--json'];
  const child = spawn(process.execPath, ['--require', path('watcher.cjs'), launcher('pennos-sched'), ...args]);
  const errors = child.stderr.toArray();
  const ending = once(child, 'close').then(async ([code]) => ({ code, err: (await errors).join('') }));
  return { stdout: child.stdout, ending };
}

test('a report waits for a slow reader, who gets all of it', async () => {
  const { stdout, ending } = startLongReport();
  await once(stdout, 'readable');
  await new Promise((resolve) => setTimeout(resolve, 100));
  const { timeline } = JSON.parse(Buffer.concat(await stdout.toArray()).toString()).runs[0];
  expect(await ending).toEqual({ code: 0, err: '' });
  expect(timeline.map(({ job }) => job).join('') === '甲乙'.repeat(20000)).toBe(true);
});

test('a report ends quietly when its reader goes away', async () => {
  const { stdout, ending } = startLongReport();
  await once(stdout, 'readable');
  stdout.destroy();
  expect(await ending).toEqual({ code: 0, err: '' });
});
