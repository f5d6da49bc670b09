import { expect, test } from 'vitest';
import { sandbox } from '../support/sandbox.js';

test.each([
  ['an unknown option', ['--a\x1b[2J\n\x9b\u202e'], "unknown option '--a?[2J???'\n"],
  ['a refused value', ['--deadlines=a\r\nb\x07'], "argument 'a??b?' is invalid."],
  ['a suggestion', ['--jso\x7f'], "unknown option '--jso?'\n(Did you mean --json?)\n"],
])('the message for %s passes no control character on', (_, args, message) => {
  const { code, err } = sandbox().run('pennos-sched', ['convoy', ...args]);
  expect([code, err]).toEqual([2, expect.stringContaining(message)]);
});
