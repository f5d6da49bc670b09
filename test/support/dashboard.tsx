// The dashboard without a terminal: bytes go in as a terminal sends them, and frames come out of Ink.
import { stripVTControlCharacters } from 'node:util';
import { onTestFinished } from 'vitest';
import { saveTable, tableExists } from '../../src/host/output/save-table.js';
import { nodeTimers } from '../../src/host/timers.js';
import type { SessionOptions } from '../../src/machine/session.js';
import { editorOptions } from '../../src/scenarios/editor-options.js';
import { menuEntries } from '../../src/scenarios/menu.js';
import { App } from '../../src/tui/app.js';
import { DashboardStack, type StackOptions } from '../../src/tui/dashboard/dashboard-stack.js';
import { KeyDecoder } from '../../src/tui/input/key-decoder.js';
import { InkRoot } from '../../src/tui/terminal/ink-root.js';
import { KEYS } from './keys.js';
import { demoSession } from './session.js';

/** It starts paused, so time passes only by its keys. */
export class TestDashboard {
  private readonly stack: DashboardStack;
  size = { width: 80, height: 24 };
  hasQuit = false;
  private readonly root = new InkRoot();

  constructor(session: Partial<SessionOptions> = {}, options: Partial<StackOptions> = {}) {
    const look = { theme: 'dark', colours: 256, ascii: false } as const;
    const quit = () => {
      this.hasQuit = true;
    };
    this.stack = new DashboardStack(
      {
        session: demoSession(session),
        diskLabel: 'scratch disk',
        look,
        timers: nodeTimers,
        tickMs: 100,
        maxBlockingMs: Infinity,
        paused: true,
        menu: menuEntries,
        editor: editorOptions({ exists: tableExists, save: saveTable }),
        ...options,
      },
      { changed() {}, quit, shutDown: quit, saveScreen: () => 'Saved.', hitAt: (point) => this.root.hitAt(point) },
    );
    onTestFinished(() => {
      this.stack.close();
      this.root.close();
    });
  }

  get dashboard() {
    return this.stack.dashboard;
  }

  get editor() {
    return this.stack.openEditor;
  }

  get view() {
    return this.dashboard.playback.view;
  }

  get frame() {
    return this.root.render(<App dashboard={this.dashboard} editor={this.editor} {...this.size} />, this.size.width);
  }

  get screen() {
    return stripVTControlCharacters(this.frame);
  }

  /** Key names, or plain characters. Each argument arrives as one read from the terminal. */
  press(...keys: string[]) {
    const decoder = new KeyDecoder();
    for (const key of keys) this.stack.receive([...decoder.push(KEYS[key] ?? key), ...decoder.flush()]);
    return this;
  }

  step(ticks = 1) {
    for (let done = 0; done < ticks; done++) this.dashboard.playback.step();
    return this;
  }

  /** Types each line, and steps to the next prompt. */
  sh(...lines: string[]) {
    for (const line of lines) {
      this.press(line, 'enter');
      while (!this.dashboard.session.atPrompt && !this.view.halted) this.step();
    }
    return this;
  }
}
