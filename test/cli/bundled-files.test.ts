import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/host/package-files.js';
import { BUILT_IN_LESSONS } from '../../src/lessons/built-in/index.js';
import { EXAMPLE_TABLES } from '../../src/workloads/examples/index.js';
import { launcher } from '../support/paths.js';

const run = (command: string, ...args: string[]) =>
  spawnSync(process.execPath, [launcher(command), ...args], { encoding: 'utf8' });

test.each([
  ['src/lessons/built-in', BUILT_IN_LESSONS],
  ['src/workloads/examples', EXAMPLE_TABLES],
])('every file in %s is bundled, in order and under its own name', (folder, bundled) => {
  const files = readdirSync(packagePath(folder)).filter((file) => /\.(lesson|csv)$/.test(file));
  const nameOf = (file: string) => file.replace(/^\d+-|\.\w+$/g, '');
  expect([...bundled]).toEqual(
    files.sort().map((file) => [nameOf(file), readFileSync(packagePath(folder, file), 'utf8')]),
  );
});

test('--print-table prints an example, and names the examples when there is no such one', () => {
  expect(run('pennos-sched', 'bounce', '--print-table')).toMatchObject({
    status: 0,
    stdout: EXAMPLE_TABLES.get('bounce'),
  });
  const { status, stdout, stderr } = run('pennos-sched', 'jobs.csv', '--print-table');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/jobs.csv: no such example; .*convoy/);
});

test('--print-lesson prints a lesson, and says how to list them when there is no such one', () => {
  expect(run('pennos-tui', '--print-lesson', 'shares')).toMatchObject({
    status: 0,
    stdout: BUILT_IN_LESSONS.get('shares'),
  });
  const { status, stdout, stderr } = run('pennos-tui', '--print-lesson', 'share');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/share: no such lesson; pennos-tui --lessons/);
});
