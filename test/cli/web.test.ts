import { expect, test } from 'vitest';
import { emptyImage } from '../../src/fat/geometry.js';
import { diskImageOf } from '../../src/scenarios/disk-image.js';
import { openLink } from '../../src/scenarios/open-link.js';
import { CONTENTS_PLACEHOLDER, packPage, unpackPage } from '../../src/scenarios/page-contents.js';
import { linkOf, show } from '../scenarios/support.js';
import { imageWith } from '../support/disk.js';
import { sandbox } from '../support/sandbox.js';
import { workbook } from '../support/workbook.js';

const contentsOf = (page: string) => unpackPage(/<script[^>]*application\/json[^>]*>([^<]*)<\/script>/.exec(page)![1]);

test('a page opens on a spreadsheet, an image and the flags, and holds no path', async () => {
  const { image } = imageWith({ notes: 'hello' });
  const box = sandbox({
    'jobs.xlsx': workbook([
      ['name', 'burst'],
      ['A', 3],
      ['B', 1],
    ]),
    'a$&b': image,
  });
  const flags = '--policy fcfs --versus sjf --cpus 2 --theme light --web p.html'.split(' ');
  const { code, out } = box.run('pennos-tui', [box.path('a$&b'), '--workload', box.path('jobs.xlsx'), ...flags]);
  expect(code).toBe(0);
  expect(out).toMatch(/^Wrote p.html \([\d.]+ MB\), a page that opens on jobs.xlsx and a\$&b.\n$/);
  expect(box.text('p.html')).not.toContain(box.path(''));
  expect(box.text('p.html')).not.toContain(CONTENTS_PLACEHOLDER);
  expect(box.bytes('a$&b')).toEqual(image);

  const page = contentsOf(box.text('p.html'));
  const opened = await openLink('', page);
  const problem = {
    policy: 'fcfs',
    rivals: ['sjf'],
    setup: { cpus: 2 },
    table: { jobs: [{ burst: 3 }, { burst: 1 }] },
  };
  expect(opened).toMatchObject({ scenario: { problem }, display: { theme: 'light' } });
  expect(diskImageOf(opened.scenario.session)).toEqual(image);
  expect(linkOf(show(opened))).toEqual({ fragment: '' });
  // A link in the address wins, but the page keeps its look.
  expect(await openLink('lesson=shares', page)).toMatchObject({
    scenario: { lesson: { policy: 'pennos' }, imageName: undefined },
    display: { theme: 'light' },
  });
});

test('a page replaces only a page, and an export does not replace one', async () => {
  const { run, text } = sandbox({ 'mine.lesson': 'say </script>', 'e.html': '<html data-made-by="pennos-export">' });
  const write = (flag: string, name: string) => run('pennos-tui', ['--lesson', 'mine.lesson', flag, name]);
  expect(run('pennos-tui', ['--web', 'p.html']).out).toContain('opens on the demo machine');
  expect(write('--web', 'p.html').code).toBe(0);
  expect(write('--export', 'p.html')).toMatchObject({ code: 1, err: expect.stringContaining('name another file') });
  expect(write('--web', 'e.html')).toMatchObject({ code: 1, err: expect.stringContaining('not a page that --web') });
  const { lesson } = (await openLink('', contentsOf(text('p.html')))).scenario;
  expect([lesson?.title, lesson?.beats[0].caption]).toEqual(['mine.lesson', '</script>']);
});

test.each([
  ['--load m.mjs', 2, '--load cannot go with --web: a module is code for Node'],
  ['--play log', 2, 'drop the log on the open page'],
  ['--workload unclear', 1, 'the table has no header'],
  ['large', 1, 'up to 4 MB, and this has 8.0 MB'],
])('--web with %s is refused, and writes nothing', (flags, code, cause) => {
  const { run, text } = sandbox({ unclear: 'A,0,5\nB,1,3\n', large: flags === 'large' ? emptyImage(1, 4) : '' });
  const done = run('pennos-tui', ['--web', 'p.html', ...flags.split(' ')]);
  expect(done).toMatchObject({ code, err: expect.stringContaining(cause) });
  expect(() => text('p.html')).toThrow('ENOENT');
});

test('packed contents cannot end their script element, and the placeholder is the demo machine', () => {
  const contents = { link: '', image: { name: '</script><!--', bytes: Uint8Array.of(0, 128, 255) } };
  expect(packPage(contents)).not.toContain('<');
  expect(unpackPage(packPage(contents))).toEqual(contents);
  expect(unpackPage(CONTENTS_PLACEHOLDER)).toEqual({ link: '' });
});
