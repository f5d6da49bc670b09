// npm run test:install: installs the package outside the checkout in each way that the README gives, and uses all of it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../src/host/package-files.js';
import { CONTENTS_PLACEHOLDER } from '../../src/scenarios/page-contents.js';
import { temporaryFolder } from '../support/paths.js';
import { Pty } from '../support/pty.js';
import { workbook } from '../support/workbook.js';

const TYPED_PROGRAM = `import { boot, type Program, s_sleep } from 'pennos';
function* nap(): Program { yield* s_sleep(1); }
boot({ programs: { nap } }).tick();
// @ts-expect-error: ticks are a number
s_sleep('1');
`;

// What the outer npm passes down would point the inner one back at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(local_)?prefix$/i.test(name)),
);
const run = (cwd: string, command: string, args: string[], input = '') =>
  execFileSync(command, args, { cwd, env, input, encoding: 'utf8', stdio: 'pipe' });
const install = (cwd: string, ...args: string[]) => run(cwd, 'npm', ['install', '--no-audit', '--no-fund', ...args]);

const folder = temporaryFolder();

function project(name: string) {
  const path = join(folder.path, name);
  mkdirSync(path);
  writeFileSync(join(path, 'package.json'), '{}');
  return path;
}

/** A repository of the working tree, so that changes not yet committed are tested too. */
function freshClone() {
  const path = project('clone');
  const files = run(packagePath(), 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const file of files) if (file && existsSync(packagePath(file))) cpSync(packagePath(file), join(path, file));
  run(path, 'git', ['init']);
  run(path, 'git', ['add', '.']);
  run(path, 'git', ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Test']);
  return path;
}

async function useCommands(cwd: string, bin: string, root: string) {
  const command = (name: string, args: string[], input = '') => run(cwd, join(bin, name), args, input);
  cpSync(join(root, 'docs', 'examples'), cwd, { recursive: true });
  command('pennfat', [], 'mkfs disk 1 0\nmount disk\ncp -h twins.mjs source\n');
  assert.match(command('pennfat', ['fsck', 'disk']), /clean, 1 file/);
  assert.equal(
    command('pennos', ['disk', '--tick-ms', '0', '--load', 'twins.mjs'], 'twins 1\n'),
    'castor 1\npollux 1\n',
  );
  assert.equal(
    JSON.parse(command('pennos-sched', ['convoy', '--policy', 'fcfs', '--json'])).runs[0].averages.waiting,
    18.75,
  );
  assert.match(command('pennos-log', ['log/log.txt']), /No findings/);
  writeFileSync(join(cwd, 'jobs.xlsx'), workbook([['burst'], [2], [4], [8]]));
  const longestFirst = command('pennos-sched', ['jobs.xlsx', '--load', 'lrtf.mjs', '--policy', 'lrtf', '--json']);
  assert.equal(JSON.parse(longestFirst).runs[0].averages.turnaround, 13);
  for (const format of ['html', 'cast', 'svg']) {
    command('pennos-tui', ['--lesson', 'inversion', '--export', `out.${format}`]);
    assert.match(readFileSync(join(cwd, `out.${format}`), 'utf8'), /medium/);
  }
  command('pennos-tui', ['--lesson', 'inversion', '--web', 'page.html']);
  assert.equal(
    readFileSync(join(cwd, 'page.html'), 'utf8'),
    readFileSync(join(root, 'dist', 'page.html'), 'utf8').replace(CONTENTS_PLACEHOLDER, '{"link":"lesson=inversion"}'),
  );
  assert.match(command('pennos-tui', ['--lessons']), /^shares {2,}\S/m);
  assert.match(command('pennos-tui', ['--print-lesson', 'shares']), /^say /m);

  const pty = new Pty('', ['--lesson', 'shares', '--tick-ms', '0'], {
    cwd,
    script: realpathSync(join(bin, 'pennos-tui')),
  });
  try {
    await pty.see('Scheduler', '1/5');
    await pty.press('pagedown').see('2/5', '3 editor');
  } finally {
    await pty.kill();
  }
}

function useLibrary(cwd: string) {
  assert.equal(run(cwd, process.execPath, ['shares.mjs']), '900 600 400\n');
  writeFileSync(join(cwd, 'typed.mts'), TYPED_PROGRAM);
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', 'typed.mts'];
  run(cwd, process.execPath, [packagePath('node_modules', 'typescript', 'bin', 'tsc'), ...flags]);
}

try {
  const clone = freshClone();
  assert.throws(() => run(clone, process.execPath, ['bin/pennos.js']), /not built/);
  assert.match(run(clone, 'npm', ['start', '--ignore-scripts', '--', '--lessons']), /^shares /m);
  const tarball = join(
    clone,
    run(clone, 'npm', ['run', 'package', '--silent', '--ignore-scripts']).trim().split('\n').at(-1)!,
  );

  for (const [name, source] of Object.entries({ tarball, git: `git+${pathToFileURL(clone)}` })) {
    const cwd = project(name);
    install(cwd, source);
    await useCommands(cwd, join(cwd, 'node_modules', '.bin'), join(cwd, 'node_modules', 'pennos'));
    useLibrary(cwd);
    console.log(`ok: npm install, from ${name}`);
  }

  const prefix = project('prefix');
  install(prefix, '--global', '--prefix', prefix, tarball);
  await useCommands(project('elsewhere'), join(prefix, 'bin'), join(prefix, 'lib', 'node_modules', 'pennos'));
  console.log(`ok: npm install -g, from tarball (Node ${process.versions.node})`);
} finally {
  folder.remove();
}
