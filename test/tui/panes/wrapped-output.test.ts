import { expect, test } from 'vitest';
import { TestDashboard } from '../../support/dashboard.js';

/** The rows of the shell's pane in the overview. */
const shellRows = ({ screen }: TestDashboard) => [...screen.matchAll(/^┃(.*?) *┃/gm)].map(([, row]) => row);

test('each entry of ls starts at the edge of the pane, and its further row is marked', () => {
  expect(shellRows(new TestDashboard().sh('ls')).slice(1, 7)).toEqual(
    ['readme', 'notes', 'demo'].flatMap((name) => [expect.stringMatching(/^\d -rw/), ` └ ${name}`]),
  );
});

test('a wrapped line loses no character', () => {
  const word = '0123456789世界'.repeat(6);
  const rows = shellRows(new TestDashboard().sh(`echo ${word}`));
  const output = rows.slice(
    rows.findLastIndex((row) => /^\d/.test(row)),
    rows.lastIndexOf('$'),
  );
  expect([output.length, output.join('\n').replace(/\n [│└] /g, '')]).toEqual([3, word]);
});
