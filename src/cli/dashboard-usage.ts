// Refuses those of pennos-tui's flags that do not go together.
import { STANDARD_INPUT } from '../host/input/table-files.js';
import { checkRequest, UsageError } from '../scenarios/request.js';
import type { Options } from './dashboard-setup.js';

/** Why each of these flags cannot go with `--web`. */
const NOT_IN_A_PAGE = {
  load: "a module is code for Node, and a page runs only PennOS's own; run it in a terminal",
  log: 'a page writes no log; write it in a terminal',
  record: 'a page records nothing; record in a terminal, and give the lesson to --web',
  export: 'each writes a file of its own; run the command once for each',
  create: 'a page only reads IMAGE; make the image with pennfat first',
  mouse: 'the mouse is always on in a page',
  play: 'a page holds no log; leave it out, and drop the log on the open page',
} as const;

export const formatOf = (path: string): 'html' | 'cast' | 'svg' | undefined =>
  (['html', 'cast', 'svg'] as const).find((format) => path.toLowerCase().endsWith(`.${format}`));

export function checkUsage(imagePath: string | undefined, options: Options): void {
  const { create, record, load, lesson, workload, play, run, web, export: exported } = options;
  if (web !== undefined) checkPageUsage(web, options);
  refuse(create && imagePath === undefined, '--create needs the name of an IMAGE');
  refuse(
    record && imagePath !== undefined,
    '--record works on the demo disk only, so that the lesson plays anywhere; leave out IMAGE',
  );
  refuse(record && load, '--load is refused while recording: the lesson could not play without the module');
  refuse(
    record && (lesson ?? workload) !== undefined,
    '--record saves what is typed on a fresh machine; a lesson file can hold a workload, and --export saves either',
  );
  checkRequest(options);
  refuse(
    workload === STANDARD_INPUT && !exported && !web,
    'the dashboard needs standard input for its keys; save the table as a file',
  );
  refuse(exported && (lesson ?? workload) === undefined, '--export needs a --lesson or a --workload');
  refuse(exported !== undefined && !formatOf(exported), '--export goes by the extension: .html, .cast or .svg');
  refuse(run && play === undefined, '--run needs --play');
  refuse(play && imagePath !== undefined, 'a log says nothing of a disk; leave out IMAGE');
}

function checkPageUsage(path: string, options: Options): void {
  for (const [flag, reason] of Object.entries(NOT_IN_A_PAGE))
    refuse(options[flag as keyof typeof NOT_IN_A_PAGE] !== undefined, `--${flag} cannot go with --web: ${reason}`);
  refuse(!/\.html?$/i.test(path), 'a browser goes by the extension; give --web a name such as pennos.html');
}

function refuse(condition: unknown, message: string): void {
  if (condition) throw new UsageError(message);
}
