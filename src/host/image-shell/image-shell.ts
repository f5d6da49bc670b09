// The pennfat shell, which edits disk images. It runs PennOS's own `ls`, `cp` and so on, on a kernel with no init.
import { MAX_LINE_BYTES } from '../../abi/limits.js';
import type { Argv } from '../../abi/syscalls.js';
import { messageOf } from '../../abi/system-error.js';
import { concatBytes, decodeLoosely, encode, printable } from '../../abi/text.js';
import { Bus } from '../../events/bus.js';
import type { Inode } from '../../fat/directory.js';
import { Filesystem } from '../../fat/filesystem.js';
import { Kernel } from '../../kernel/kernel.js';
import { FEW_FINDINGS, mountWarnings } from '../../machine/mount-warnings.js';
import { DEFAULT_POLICY, parseSpec } from '../../sched/settings/spec.js';
import { type Command, type CommandDoc, manualLines, synopsis } from '../../user/command.js';
import { FILE_COMMANDS } from '../../user/programs.js';
import { ShellSyntaxError, tokenize, wordsOf } from '../../user/shell/tokens.js';
import { openConsole } from '../console/console.js';
import type { ControlKey } from '../console/host-console.js';
import { onTermination } from '../exit.js';
import { prefixErrors } from '../host-error.js';
import { hostFiles } from '../host-files.js';
import type { ImageFile } from '../images/image-file.js';
import { openDisk } from '../input/input-files.js';
import { formatImage } from '../output/guard.js';
import { flagAsFileMessage, looksLikeAFlag } from '../output/output-kinds.js';
import { IMAGE_COMMANDS } from './image-commands.js';
import { progressOn } from './progress.js';

const NEWLINE = 10;
const PROMPT = encode('pennfat# ');
/** A running command pauses this often, so that Node can deliver a Ctrl-C. */
const KEY_CHECK_MS = 20;

interface Mount {
  readonly path: string;
  readonly image: ImageFile;
  readonly kernel: Kernel;
  /** The working directory, in which each command starts. */
  directory: Inode;
}

export class ImageShell {
  private readonly bus = new Bus();
  private readonly terminal = openConsole((key) => this.onKey(key));
  private mounted: Mount | undefined;
  private atPrompt = false;
  /** Ends the file command that is running. */
  private interrupt: (() => void) | undefined;
  /** A read that an interrupted command started. Its line goes to whoever reads next. */
  private pendingRead: Promise<Uint8Array> | undefined;
  private lastKeyCheck = 0;
  private failed = false;
  private done = false;

  constructor() {
    if (process.stderr.isTTY) this.bus.subscribe(progressOn(process.stderr));
    this.bus.subscribe((event) => {
      if (event.type === 'output') this.terminal.write(event.bytes, event.isError);
      if (event.type === 'signaled' || (event.type === 'exited' && event.code !== 0)) this.failed = true;
      if (event.type === 'disk-failed') this.complain(`${this.mounted?.path}: ${event.message}`);
    });
    onTermination(() => this.mounted && this.unmount(), ...this.terminal.fatalSignals);
  }

  /** Returns the exit code. */
  async run(): Promise<number> {
    while (!this.done) {
      const line = await this.readLine();
      if (line === undefined) break;
      for (const part of line.split(/[\r\n]/)) if (part && !this.done) await this.runLine(part);
    }
    if (this.mounted) this.unmount();
    this.terminal.close();
    return this.failed && !this.terminal.interactive ? 1 : 0;
  }

  private onKey(key: ControlKey): void {
    if (this.atPrompt) this.prompt();
    else if (key === 'interrupt') this.interrupt?.();
  }

  private async runLine(line: string): Promise<void> {
    let name = 'pennfat';
    try {
      const argv = argvOf(line);
      if (argv[0] === undefined) return;
      name = argv[0];
      const program = FILE_COMMANDS.find((command) => command.name === name);
      await (program ? this.runProgram(program, argv) : this.runImageCommand(argv));
    } catch (error) {
      this.complain(`${name}: ${error instanceof ShellSyntaxError ? 'syntax error: ' : ''}${messageOf(error)}`);
    }
  }

  private runImageCommand([name, ...all]: Argv): void {
    const command = IMAGE_COMMANDS.find((each) => each.name === name);
    if (!command) throw new Error('command not found; help lists the commands');
    const force = name === 'mkfs' && all.includes('-f');
    const words = force ? all.filter((word) => word !== '-f') : all;
    if (!command.words.includes(words.length)) throw new Error(`usage: ${synopsis(command)}`);
    const [path = '', ...sizes] = words;
    if (name !== 'cd' && looksLikeAFlag(path)) throw new Error(flagAsFileMessage(path));
    if ((name === 'mkfs' || name === 'mount') && this.mounted) {
      throw new Error(`${this.mounted.path} is mounted; unmount it first`);
    }
    const [fatBlocks = 0, sizeConfig = 0] = sizes.map((text) => (/^\d+$/.test(text) ? Number(text) : Number.NaN));
    if (name === 'mkfs') prefixErrors(path, () => formatImage(path, fatBlocks, sizeConfig, force));
    else if (name === 'mount') this.mount(path);
    else if (name === 'unmount') this.unmount();
    else if (name === 'cd') this.changeDirectory(words[0] ?? '/');
    else if (name === 'help') this.printHelp([...IMAGE_COMMANDS, ...FILE_COMMANDS]);
    else this.done = true;
  }

  private mount(path: string): void {
    const { bus } = this;
    const image = openDisk(path, 'write', 'mkfs makes one');
    const stopListening = bus.subscribe((event) => {
      if (event.type === 'mounted')
        for (const line of mountWarnings(event, path, FEW_FINDINGS)) this.printError(`mount: ${path}: ${line}`);
    });
    const disk = new Filesystem(image, bus, () => Date.now() / 1000);
    stopListening();
    const kernel = new Kernel({
      bus,
      disk,
      policy: parseSpec(DEFAULT_POLICY),
      terminal: 'pipe',
      host: hostFiles(path),
    });
    this.mounted = { path, image, kernel, directory: disk.enter('/', disk.root) };
  }

  private unmount(): void {
    const { kernel, image } = this.requireMount();
    kernel.halt('shutdown');
    image.close();
    this.mounted = undefined;
  }

  private changeDirectory(path: string): void {
    const mount = this.requireMount();
    const { disk } = mount.kernel;
    const entered = prefixErrors(path, () => disk.enter(path, mount.directory));
    disk.leave(mount.directory);
    mount.directory = entered;
  }

  private async runProgram({ main }: Command, argv: Argv): Promise<void> {
    const { kernel, directory } = this.requireMount();
    const process = kernel.launch({ main, argv, directory });
    const interrupted = new Promise<void>((resolve) => {
      this.interrupt = () => {
        if (process.state !== 'zombie') kernel.processes.end(process);
        resolve();
      };
    });
    // If a command was ended while it waited for input, its last tick must still be finished.
    while (process.state !== 'zombie' || kernel.terminal.isAwaitingPipe) {
      kernel.step();
      if (kernel.terminal.isAwaitingPipe) {
        this.pendingRead ??= this.terminal.read();
        if (await Promise.race([this.pendingRead, interrupted])) kernel.terminal.receive(await this.read(), '');
      } else if (performance.now() - this.lastKeyCheck > KEY_CHECK_MS) {
        await new Promise(setImmediate);
        this.lastKeyCheck = performance.now();
      }
    }
    this.interrupt = undefined;
  }

  private read(): Promise<Uint8Array> {
    const line = this.pendingRead ?? this.terminal.read();
    this.pendingRead = undefined;
    return line;
  }

  private requireMount(): Mount {
    if (!this.mounted) throw new Error('no filesystem is mounted; mount NAME first');
    return this.mounted;
  }

  /** Returns undefined at the end of input. A line that is too long is cut, but stays long enough to be refused. */
  private async readLine(): Promise<string | undefined> {
    this.prompt();
    this.atPrompt = true;
    let line: Uint8Array = new Uint8Array();
    let piece: Uint8Array;
    do {
      piece = await this.read();
      if (line.length <= MAX_LINE_BYTES) line = concatBytes([line, piece]);
    } while (piece.length > 0 && piece.at(-1) !== NEWLINE);
    this.atPrompt = false;
    return line.length === 0 ? undefined : decodeLoosely(line).replace(/^\ufeff/, '');
  }

  private prompt(): void {
    if (this.terminal.interactive) this.terminal.write(PROMPT, false);
  }

  private printHelp(commands: readonly CommandDoc[]): void {
    this.terminal.write(encode(`${manualLines(commands).join('\n')}\n`), false);
  }

  private complain(message: string): void {
    this.failed = true;
    this.printError(message);
  }

  private printError(message: string): void {
    this.terminal.write(encode(`${printable(message)}\n`), true);
  }
}

function argvOf(line: string): string[] {
  const tokens = tokenize(line);
  const operator = tokens.find(({ kind }) => kind === 'operator');
  if (operator) throw new ShellSyntaxError(`'${operator.text}' is not supported here; cat -w OUT writes to a file`);
  return wordsOf(tokens);
}
