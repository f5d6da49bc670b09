// Runs the dashboard on a terminal until the user quits: keys go to the dashboard, and its frames to the screen.
import { App } from './app.js';
import { DashboardStack, type StackOptions } from './dashboard/dashboard-stack.js';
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
}

export function runDashboard(options: StackOptions, host: DashboardHost): Promise<void> {
  return new Promise((resolve) => {
    const { terminal } = host;
    const root = new InkRoot();
    const screen = new Screen(terminal);
    const pacer = new FramePacer(options.timers, draw);
    // A lesson or an example opens over the main dashboard. Shutting the main machine down quits, as `q` does.
    const stack = new DashboardStack(options, {
      changed: (cause) => pacer.request(cause),
      quit,
      shutDown: quit,
      saveScreen,
    });

    function render(look: Look): string {
      const { size } = terminal;
      return root.render(
        <App dashboard={stack.dashboard} editor={stack.openEditor} look={look} {...size} />,
        size.width,
      );
    }

    function draw(): void {
      const { look } = stack.dashboard;
      screen.show(render(look), look);
      showNotice(host.afterFrame());
    }

    function saveScreen(): string {
      const look = { ...stack.dashboard.look, colours: 256 } as const;
      return host.savePicture(frameSvg(pictureOf(render(look), terminal.size, look.theme)));
    }

    function showNotice(notice: string | undefined): void {
      if (!notice) return;
      stack.dashboard.notice = notice;
      pacer.request('tick');
    }

    function quit(): void {
      stack.close();
      terminal.close();
      resolve();
    }

    terminal.open({
      onInput: keyReader(options.timers, (keystrokes) => stack.receive(keystrokes), terminal.splitsPastes),
      onRedrawNeeded() {
        screen.invalidate();
        pacer.request('key');
      },
      onConsoleOutput: (text) => showNotice(`console: ${text.trim()}`),
      onHangUp: quit,
    });
    draw();
  });
}
