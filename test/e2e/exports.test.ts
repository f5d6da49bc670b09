// Exports, as the built dashboard writes them.
import { expect, test } from 'vitest';
import { sandbox } from '../support/sandbox.js';

const HOSTILE = 'title </title><b>\nsay </script><img src=x> & "more"\ndo echo "<i>世界"';

test('exports keep captions and output as text, and replace only their own kind', () => {
  const { run, text } = sandbox({ lesson: HOSTILE, 'mine.html': '<p>mine' });
  const save = (file: string) => run('pennos-tui', ['--lesson', 'lesson', '--export', file]);
  expect(['a.html', 'a.html', 'a.svg', 'a.cast', 'mine.html', 'a.gif'].map((file) => save(file).code)).toEqual([
    0, 0, 0, 0, 1, 2,
  ]);
  expect(text('a.html') + text('a.svg')).not.toMatch(/<(img|i|b)[ >]/);
  expect([text('mine.html'), text('a.svg')]).toEqual(['<p>mine', expect.stringContaining('&#60;i&#62;世界')]);
  const [header, ...events] = text('a.cast')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const [lastFrame, marker] = events.slice(-3);
  expect([header.version, header.width, marker]).toEqual([2, 80, [lastFrame[0], 'm', '</script><img src=x> & "more"']]);
  expect(events.filter(([, , output]) => output.includes('more'))).toEqual([lastFrame, marker]);
});

test('a run that is too long to export is refused with the limit', () => {
  const { code, err } = sandbox({ jobs: 'burst\n9000' }).run('pennos-tui', [
    '--workload',
    'jobs',
    '--export',
    'a.html',
  ]);
  expect([code, err]).toEqual([1, expect.stringContaining('limit of 5,000 ticks')]);
});
