// The manual's tables, as the code's own tables would have them.
import { readFileSync } from 'node:fs';
import { IMAGE_COMMANDS } from '../../src/host/image-shell/image-commands.js';
import { packagePath } from '../../src/host/package-files.js';
import { builtInLessons } from '../../src/lessons/built-in-lessons.js';
import { listPolicies } from '../../src/sched/settings/spec.js';
import { HELP_PAGES } from '../../src/tui/dialogs/help-pages.js';
import { EDITOR_BINDINGS } from '../../src/tui/editor/editor-keys.js';
import { BINDINGS } from '../../src/tui/input/bindings.js';
import { type CommandDoc, synopsis } from '../../src/user/command.js';
import { PROGRAMS } from '../../src/user/programs.js';
import { BUILTINS } from '../../src/user/shell/builtins.js';

const code = (text: string) => text && `\`${text}\``;
const table = (titles: string[], rows: string[][]) =>
  [titles, titles.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`.replace('|  |', '| |'))
    .join('\n');
const commands = (list: readonly CommandDoc[]) =>
  table(
    ['Command', 'Does'],
    list.map((command) => [code(synopsis(command)), command.summary]),
  );
const example = (name: string) => `\`\`\`js\n${readFileSync(packagePath('docs', 'examples', name), 'utf8')}\`\`\``;

const keys = HELP_PAGES.flatMap(({ title, topics }) => [
  `## ${title}`,
  ...topics.map((heading) => {
    const rows = BINDINGS.filter(({ topic }) => topic === heading).map(({ label, description, needs }) => [
      code(label),
      needs === 'page' ? `in [the page](browser.md), ${description}` : description,
    ]);
    return `### ${heading}\n\n${table(['Keys', 'Do'], rows)}`;
  }),
]);
const policies = listPolicies().map(({ name, settings, summary }) => [code(name), code(settings), summary]);
const lessons = builtInLessons().map(([name, { title }]) => [code(name), title]);

export const REFERENCES: [what: string, page: string, text: string][] = [
  [
    "editor's keys",
    'editor.md',
    table(
      ['Keys', 'Do'],
      EDITOR_BINDINGS.map(({ label, description }) => [code(label), description]),
    ),
  ],
  ['keys', 'keys.md', keys.join('\n\n')],
  ['programs', 'shell.md', commands(PROGRAMS)],
  ['builtins', 'shell.md', commands(BUILTINS)],
  ['image commands', 'disk.md', commands(IMAGE_COMMANDS)],
  ['policies', 'policies.md', table(['Policy', 'Settings, with their defaults', 'Rule'], policies)],
  ['lessons', 'lessons.md', table(['Name', 'Title'], lessons)],
  ['twins example', 'programs.md', example('twins.mjs')],
  ['policy example', 'programs.md', example('lrtf.mjs')],
  ['shares example', 'programs.md', example('shares.mjs')],
];
