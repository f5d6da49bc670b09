// A command in a real pseudo-terminal, with an emulator to read its screen.
import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { KEYS } from './keys.js';
import { launcher } from './paths.js';

const PATIENCE_MS = 20_000;

export interface PtyOptions {
  cols?: number;
  rows?: number;
  cwd?: string;
  env?: Record<string, string>;
  /** A script to run in place of one of the product's commands. */
  script?: string;
}

export class Pty {
  /** Everything that the command has written. */
  output = '';
  readonly emulator;
  readonly exited: Promise<number>;
  private readonly child;
  private readonly watchers = new Set<() => void>();
  private alive = true;

  constructor(command: string, args: string[] = [], { cols = 80, rows = 24, cwd, env, script }: PtyOptions = {}) {
    const { CI, NO_COLOR, LC_ALL, LC_CTYPE, NODE_ENV, ...inherited } = process.env;
    this.emulator = new xterm.Terminal({ cols, rows, allowProposedApi: true });
    this.child = spawn(process.execPath, [script ?? launcher(command), ...args], {
      name: 'xterm-256color',
      cols,
      rows,
      cwd,
      env: { ...inherited, LANG: 'C.UTF-8', TZ: 'UTC', ...env },
    });
    this.child.onData((data) => {
      this.output += data;
      this.emulator.write(data, () => {
        for (const watcher of this.watchers) watcher();
      });
    });
    this.exited = new Promise((resolve) =>
      this.child.onExit(({ exitCode, signal }) => {
        this.alive = false;
        this.emulator.write('', () => resolve(signal ? 128 + signal : exitCode));
      }),
    );
  }

  get pid() {
    return this.child.pid;
  }

  get rows() {
    const { active } = this.emulator.buffer;
    return Array.from({ length: this.emulator.rows }, (_, y) =>
      active
        .getLine(active.baseY + y)!
        .translateToString(true, 0, this.emulator.cols)
        .trimEnd(),
    );
  }

  get screen() {
    return this.rows.join('\n');
  }

  get tick() {
    return Number(/tick (\d+)/.exec(this.rows[0]!)?.[1]);
  }

  send(text: string) {
    this.child.write(text);
    return this;
  }

  type(line: string) {
    return this.send(`${line}\r`);
  }

  paste(text: string) {
    return this.send(`\x1b[200~${text}\x1b[201~`);
  }

  /** Key names, or plain characters. */
  press(...keys: string[]) {
    return this.send(keys.map((key) => KEYS[key] ?? key).join(''));
  }

  /** A key sent straight after Esc would be one key with Alt. */
  async controls() {
    await this.press('escape').see('CONTROLS');
    return this;
  }

  resize(cols: number, rows: number) {
    this.emulator.resize(cols, rows);
    this.child.resize(cols, rows);
  }

  /** Waits until a whole frame shows all of these. */
  see(...wanted: (string | RegExp)[]) {
    const shows = (one: string | RegExp) =>
      typeof one === 'string' ? this.screen.includes(one) : one.test(this.screen);
    return this.until(() => wanted.every(shows), wanted.join(' and '));
  }

  until(condition: () => boolean, what = String(condition)) {
    return new Promise<void>((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`never saw ${what}:\n${this.screen}`)), PATIENCE_MS);
      const check = () => {
        if (this.emulator.modes.synchronizedOutputMode || !condition()) return;
        clearTimeout(timer);
        this.watchers.delete(check);
        resolve();
      };
      this.watchers.add(check);
      check();
    });
  }

  kill(signal = 'SIGKILL') {
    if (this.alive) this.child.kill(signal);
    return this.exited;
  }
}
