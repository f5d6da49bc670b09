import { expect, test } from 'vitest';
import { TestDashboard } from '../../support/dashboard.js';

const typed = (line: string) => new TestDashboard({}, { layout: 'descriptors' }).press(line, 'enter').step(30);

test('each pipe of a pipeline leads from one descriptor 1 to the next descriptor 0', () => {
  const { screen } = typed('cat | cat | wc >> counts');
  expect(screen).toMatch(/3 cat +wait input +#0 +#4 [\s\S]*4 cat +wait pipe +#3 +#6 [\s\S]*5 wc +wait pipe +#5 +#7 /);
  expect(screen).toMatch(/#4 +1 write +pipe to #3[\s\S]*#6 +1 write +pipe to #5[\s\S]*#7 +1 append +0 counts/);
});

test('tables that are too long show their newest rows, and count the rest', () => {
  const { screen } = typed(`cat${' | cat'.repeat(11)}`);
  expect(screen).toMatch(/│14 cat .*#24 +1 write +pipe to #23 *│\n╰ ↑ \+\d+ more.*╰ ↑ \+\d+ more/);
});
