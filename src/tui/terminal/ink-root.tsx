// Runs an Ink tree away from the real terminal: it renders at once when asked, and hands over the whole frame.
import { PassThrough, Writable } from 'node:stream';
import { type Instance, render } from 'ink';
import type { ReactNode } from 'react';

import { StandIns, StandInsContext } from '../draw/stand-ins.js';

export class InkRoot {
  private readonly standIns = new StandIns();
  private frame = '';
  private instance: Instance | undefined;
  private readonly keyboard = Object.assign(new PassThrough(), { isTTY: true, setRawMode() {}, ref() {}, unref() {} });
  private readonly screen = Object.assign(new Writable(), {
    columns: 80,
    write: (frame: string): boolean => {
      this.frame = this.standIns.fill(frame);
      return true;
    },
  });

  render(content: ReactNode, columns = 80): string {
    const tree = <StandInsContext value={this.standIns}>{content}</StandInsContext>;
    this.screen.columns = columns;
    if (this.instance) this.instance.rerender(tree);
    else {
      this.instance = render(tree, {
        stdin: this.keyboard as unknown as NodeJS.ReadStream,
        stdout: this.screen as unknown as NodeJS.WriteStream,
        // In this mode Ink writes every frame whole, without delay, and also when CI is set.
        debug: true,
        exitOnCtrlC: false,
        patchConsole: false,
        isScreenReaderEnabled: false,
      });
    }
    return this.frame;
  }

  /** The tree's input handlers have run by the time this returns. */
  press(sequence: string): void {
    this.keyboard.push(sequence);
    this.keyboard.emit('readable');
  }

  close(): void {
    this.instance?.unmount();
  }
}
