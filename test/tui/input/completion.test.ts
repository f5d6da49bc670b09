// Tab completes paths from what the dashboard knows of the disk and of the shell's working directory.
import { expect, test } from 'vitest';
import { P_SIGTERM } from '../../../src/abi/constants.js';
import { TestDashboard } from '../../support/dashboard.js';

const withTree = () =>
  new TestDashboard().sh('mkdir d d/sub "d/my dir" other', 'touch d/file d/script other/far', 'chmod +x d/script');

const afterTab = (ui: TestDashboard, typed: string) =>
  ui.press('ctrl-u', typed, 'tab').dashboard.shellLine.editor.value;

test('Tab completes each kind of path', () => {
  const ui = withTree().sh('cd d');
  const longPath = `${'./'.repeat(150)}../other/f`;
  const completions = [
    ['cat f', 'ile '],
    ['cat ./f', 'ile '],
    ['cat su', 'b/'],
    ['cat m', 'y\\ dir/'],
    ['cat my\\ dir/../f', 'ile '],
    ['cat ..', '/'],
    ['cat ../o', 'ther/'],
    ['cat </other/', 'far '],
    ['cat /../../read', 'me '],
    [`cat ${longPath}`, 'ar '],
    ['cat read', ''],
    ['cat none/../f', ''],
    ['cat file/', ''],
    ['cd s', 'ub/'],
    ['cd f', ''],
    ['ls; rmdir other s', 'ub/'],
    ['cd sub; cat sc', 'ript '],
    ['scr', 'ipt '],
    ['/d/scr', 'ipt '],
    ['su', 'b/'],
    ['mkd', 'ir '],
  ];
  expect(completions.map(([typed]) => afterTab(ui, typed))).toEqual(completions.map((parts) => parts.join('')));
});

test('several choices are listed by name, and a directory with its slash', () => {
  const ui = withTree();
  expect([afterTab(ui, 'ls d/s'), ui.dashboard.notice]).toEqual(['ls d/s', 'script  sub/']);
});

test("Tab follows the login shell's directory: not a child's, and the root after a restart", () => {
  const ui = withTree().sh('cd other', 'sleep 9 &', 'cd /d');
  expect(afterTab(ui, 'cat f')).toBe('cat file ');
  ui.dashboard.typeInputs([{ kind: 'signal', pid: 2, signal: P_SIGTERM }]);
  expect(afterTab(ui.step(5), 'cat read')).toBe('cat readme ');
});
