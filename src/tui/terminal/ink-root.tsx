// Renders an Ink tree to a string, at once and without a terminal.
import { type Instance, type RenderOptions, render } from 'ink';
import type { ReactNode } from 'react';
import type { Hit } from '../draw/hit.js';
import { StandIns, StandInsContext } from '../draw/stand-ins.js';
import type { Point } from '../input/mouse-report.js';

const ignore = (): void => {};

/** Has just the members of Node's standard input that Ink uses. */
class InkInput {
  readonly isTTY = true;
  readonly setRawMode = ignore;
  readonly setEncoding = ignore;
  readonly ref = ignore;
  readonly unref = ignore;
  private readonly unread: string[] = [];
  private onReadable = ignore;

  addListener(_event: 'readable', listener: () => void): void {
    this.onReadable = listener;
  }

  removeListener(): void {
    this.onReadable = ignore;
  }

  read(): string | null {
    return this.unread.shift() ?? null;
  }

  send(text: string): void {
    this.unread.push(text);
    this.onReadable();
  }
}

export class InkRoot {
  private readonly standIns = new StandIns();
  private frame = '';
  private instance: Instance | undefined;
  private readonly input = new InkInput();
  private readonly output = {
    columns: 80,
    on: ignore,
    off: ignore,
    write: (frame: string): void => {
      this.frame = this.standIns.fill(frame);
    },
  };

  render(content: ReactNode, columns = 80): string {
    const tree = <StandInsContext value={this.standIns}>{content}</StandInsContext>;
    this.output.columns = columns;
    if (this.instance) this.instance.rerender(tree);
    else {
      this.instance = render(tree, {
        stdin: this.input as unknown as RenderOptions['stdin'],
        stdout: this.output as unknown as RenderOptions['stdout'],
        // In this mode Ink writes every frame whole, without delay, and also when CI is set.
        debug: true,
        exitOnCtrlC: false,
        patchConsole: false,
        isScreenReaderEnabled: false,
      });
    }
    return this.frame;
  }

  /** Tells what the latest frame has at a place. */
  hitAt(point: Point): Hit | undefined {
    return this.standIns.hitAt(point);
  }

  /** The tree's input handlers have run by the time this returns. */
  press(sequence: string): void {
    this.input.send(sequence);
  }

  close(): void {
    this.instance?.unmount();
  }
}
