// Reads the manual's console blocks: the commands in them, and the output that each is said to print.

export interface ShownCommand {
  readonly words: string[];
  /** The lines that are typed at pennfat's prompt. */
  readonly typed: string[];
  readonly output: string[];
}

const PENNFAT_PROMPT = 'pennfat# ';
const LEFT_OUT = '…';

/** Splits a command at blanks. Double quotes hold a word together, as they do in every shell. */
const wordsOf = (command: string) => [...command.matchAll(/"(.*?)"|\S+/g)].map(([word, quoted]) => quoted ?? word);

export function shownCommands(page: string): ShownCommand[] {
  const commands: ShownCommand[] = [];
  for (const [, block] of page.matchAll(/^```console\n(.*?)\n```$/gms)) {
    if (!block.startsWith('$ ')) throw new Error(`a console block must start with a command: ${block}`);
    for (const line of block.split('\n')) {
      const last = commands[commands.length - 1];
      if (line.startsWith('$ ')) commands.push({ words: wordsOf(line.slice(2)), typed: [], output: [] });
      else if (line.startsWith(PENNFAT_PROMPT)) last.typed.push(line.slice(PENNFAT_PROMPT.length));
      else last.output.push(line);
    }
  }
  return commands;
}

export const asText = (lines: string[]) => lines.map((line) => `${line}\n`).join('');

/** Says whether the lines that are shown are all that was printed. A line `…` stands for one or more lines. */
export function showsOutput(shown: string[], printed: string): boolean {
  const literal = (line: string) => line.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const patterns = shown.map((line) => (line === LEFT_OUT ? '(?:.*\n)+' : `${literal(line)}\n`));
  return new RegExp(`^${patterns.join('')}$`).test(printed);
}
