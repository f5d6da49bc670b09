// Checks the manual's tables, samples and links against the code.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/host/package-files.js';
import * as library from '../../src/index.js';
import { DIRECTIVES } from '../../src/lessons/directives.js';
import { parseLesson } from '../../src/lessons/parse.js';
import { columnOf } from '../../src/workloads/tables/headings.js';
import { sandbox } from '../support/sandbox.js';
import { playLesson } from '../support/session.js';
import { PAGES, read } from './pages.js';
import { REFERENCES } from './references.js';

const allOf = (pattern: RegExp, text: string) => [...text.matchAll(pattern)].map((match) => match[1]);
const block = (language: string, page: string) =>
  allOf(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'), read(page))[0];

test.each(REFERENCES)('the %s in %s are those of the code', (_, page, text) => {
  expect(`${read(`docs/${page}`)}\n`).toContain(`\n\n${text}\n\n`);
});

test('every system call has its row, and every word of a lesson', () => {
  const calls = Object.keys(library).filter((name) => name.startsWith('s_'));
  expect(allOf(/^\| `(s_\w+)\(/gm, read('docs/system-calls.md')).sort()).toEqual(calls.sort());
  expect(allOf(/^\| `([\w-]+)/gm, read('docs/lessons.md'))).toEqual(expect.arrayContaining(Object.keys(DIRECTIVES)));
});

test('the other names of workload columns are understood', () => {
  const rows = allOf(/^\| (`(?:burst|name|arrival|tickets)` .*)/gm, read('docs/tables.md'));
  expect(rows).toHaveLength(4);
  for (const names of rows.map((row) => allOf(/`(.*?)`/g, row)))
    expect(names.map(columnOf)).toEqual(names.map(() => names[0]));
});

test('the sample lesson plays, and the sample JSON is what is printed', () => {
  const { lesson } = parseLesson(Buffer.from(block('lesson', 'docs/lessons.md')), '');
  expect(playLesson(lesson)).toEqual([]);
  const { out } = sandbox({ jobs: 'arrival,burst\n1,2' }).run('pennos-sched', ['jobs', '--policy', 'fcfs', '--json']);
  expect(JSON.parse(block('json', 'docs/workloads.md'))).toEqual(JSON.parse(out));
});

test.each(PAGES)('every link and source path in %s leads somewhere', (page) => {
  for (const path of allOf(/`(src\/[\w/.-]*)`/g, read(page))) expect(existsSync(packagePath(path)), path).toBe(true);
  for (const link of allOf(/\]\((.*?)\)/g, read(page))) {
    const [file, anchor] = link.split('#');
    const target = file ? join(dirname(page), file) : page;
    expect(existsSync(packagePath(target)), link).toBe(true);
    if (anchor) expect(allOf(/^#+ (.*)/gm, read(target).toLowerCase())).toContain(anchor.replaceAll('-', ' '));
  }
});
