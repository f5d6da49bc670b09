// Runs the commands in the manual's console blocks, and compares what they print with what the page shows.
// Each page has a folder of its own, which starts with the modules of docs/examples. There, `$ cat FILE` creates the
// file that it shows, and a command may end in `< FILE`. No shell is involved, so this also runs on Windows.
import { readdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/host/package-files.js';
import { asText, shownCommands, showsOutput } from '../docs/console-blocks.js';
import { PAGES, read } from '../docs/pages.js';
import { sandbox } from '../support/sandbox.js';

const EXAMPLES = Object.fromEntries(
  readdirSync(packagePath('docs', 'examples')).map((name) => [name, read(`docs/examples/${name}`)]),
);

test.each(PAGES.filter((page) => read(page).includes('```console')))(
  'the commands in %s print what it shows',
  (page) => {
    const folder = sandbox(EXAMPLES);
    let commandsRun = 0;
    for (const { words, typed, output } of shownCommands(read(page))) {
      const [command, ...args] = words[0] === 'npx' ? words.slice(1) : words;
      if (command === 'cat') {
        writeFileSync(folder.path(args[0]), asText(output));
        continue;
      }
      const inputFile = args.at(-2) === '<' ? args.splice(-2)[1] : undefined;
      const { out, err } = folder.run(command, args, inputFile ? folder.text(inputFile) : asText(typed));
      commandsRun++;
      // Warnings come first, and a page may not leave them out.
      expect(err, words.join(' ')).toBe(asText(output).slice(0, err.length));
      // Comparing the two texts shows where they differ.
      if (!showsOutput(output, err + out)) expect(err + out, words.join(' ')).toBe(asText(output));
    }
    expect(commandsRun).toBeGreaterThan(0);
  },
);

test.each([
  [['a', 'b'], 'a\nb\n', true],
  [['a', '…', 'd'], 'a\nb\nc\nd\n', true],
  [['a'], 'a\nb\n', false],
  [['b'], 'a\nb\n', false],
  [['a', '…'], 'a\n', false],
  [['…', 'b', '…'], 'a\nbb\nc\n', false],
  [['1.5'], '125\n', false],
  [[], 'a\n', false],
])('a page that shows %j, when %j was printed, passes: %s', (shown, printed, passes) => {
  expect(showsOutput(shown, printed)).toBe(passes);
});
