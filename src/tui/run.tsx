// Runs the dashboard on a terminal until the user quits: keys go to the dashboard, and its frames to the screen.
import { App } from './app.js';
import { DashboardStack, type StackOptions } from './dashboard/dashboard-stack.js';
import type { PageActions } from './dashboard/page-actions.js';
import type { Look } from './draw/theme.js';
import { pictureOf } from './export/picture.js';
import { frameSvg } from './export/svg.js';
import { keyReader } from './input/key-reader.js';
import { FramePacer } from './terminal/frame-pacer.js';
import { InkRoot } from './terminal/ink-root.js';
import { Screen } from './terminal/screen.js';
import type { Terminal } from './terminal/terminal.js';

/** The text that `afterFrame` or `savePicture` returns is shown as a notice. */
interface DashboardHost {
  readonly terminal: Terminal;
  /** Does work that should keep up with the screen, such as writing the log. */
  afterFrame(): string | undefined;
  savePicture(svg: string): string;
  readonly page?: PageActions;
}

export interface RunningDashboard {
  readonly stack: DashboardStack;
  /** Saves the screen as a picture, and returns a notice about the result. */
  saveScreen(): string;
}

/** Resolves when the user has quit. */
export const runDashboard = (options: StackOptions, host: DashboardHost): Promise<void> =>
  new Promise((resolve) => startDashboard(options, host, resolve));

export function startDashboard(options: StackOptions, host: DashboardHost, onQuit: () => void): RunningDashboard {
  const { terminal, page } = host;
  const root = new InkRoot();
  const screen = new Screen(terminal);
  const pacer = new FramePacer(options.timers, draw);
  const stack = new DashboardStack(options, {
    changed: (cause) => pacer.request(cause),
    quit,
    // In a terminal, shutting the machine down quits. A page stays open, and offers to boot the machine again.
    shutDown: page ? () => {} : quit,
    saveScreen,
    hitAt: (point) => root.hitAt(point),
    page,
  });
  let hasQuit = false;

  function render(look: Look): string {
    const { size } = terminal;
    return root.render(<App dashboard={stack.dashboard} editor={stack.openEditor} look={look} {...size} />, size.width);
  }

  function draw(): void {
    if (hasQuit) return;
    const { look } = stack.dashboard;
    screen.show(render(look), look);
    const notice = host.afterFrame();
    if (notice) stack.notify(notice);
  }

  function saveScreen(): string {
    const look = { ...stack.dashboard.look, colours: 256 } as const;
    return host.savePicture(frameSvg(pictureOf(render(look), terminal.size, look.theme)));
  }

  function quit(): void {
    hasQuit = true;
    stack.close();
    terminal.close();
    onQuit();
  }

  terminal.open({
    onInput: keyReader(options.timers, (keystrokes) => stack.receive(keystrokes), terminal.splits),
    onRedrawNeeded() {
      screen.invalidate();
      pacer.request('key');
    },
    onConsoleOutput: (text) => stack.notify(`console: ${text.trim()}`),
    onHangUp: quit,
  });
  draw();
  return { stack, saveScreen };
}
