// Puts the dashboard on the real terminal, and keeps it there until it is told to quit.
import { App } from './app.js';
import type { DashboardOptions } from './dashboard/dashboard.js';
import { DashboardStack } from './dashboard/dashboard-stack.js';
import { pictureOf } from './export/picture.js';
import { frameSvg } from './export/svg.js';
import { readKeys } from './input/read-keys.js';
import { FramePacer } from './terminal/frame-pacer.js';
import { InkRoot } from './terminal/ink-root.js';
import { Screen } from './terminal/screen.js';

/** What these return is shown as a notice. */
interface Chores {
  /** Work that should keep up with the screen. */
  afterFrame(): string | undefined;
  savePicture(svg: string): string;
}

export function runDashboard(options: DashboardOptions, { afterFrame, savePicture }: Chores): Promise<void> {
  return new Promise((resolve) => {
    const root = new InkRoot();
    const pacer = new FramePacer(draw);
    const desk = new DashboardStack(options, {
      changed: (urgency) => pacer.request(urgency),
      quit,
      shutDown: quit,
      saveScreen,
    });
    const screen = new Screen(
      () => pacer.request('key'),
      (text) => tell(`console: ${text.trim()}`),
    );

    function draw(): void {
      const { size } = screen;
      const { dashboard } = desk;
      screen.show(root.render(<App dashboard={dashboard} {...size} />, size.width), dashboard.look);
      tell(afterFrame());
    }

    function saveScreen(): string {
      const { size } = screen;
      const { dashboard } = desk;
      const look = { ...dashboard.look, colours: 256 } as const;
      return savePicture(
        frameSvg(
          pictureOf(root.render(<App dashboard={dashboard} look={look} {...size} />, size.width), size, look.theme),
        ),
      );
    }

    function tell(notice: string | undefined): void {
      if (!notice) return;
      desk.dashboard.notice = notice;
      pacer.request('tick');
    }

    function quit(): void {
      desk.close();
      screen.leave();
      resolve();
    }

    readKeys(process.stdin, (strokes) => desk.receive(strokes), process.platform === 'win32');
    process.stdin.on('end', quit).on('error', quit);
    draw();
  });
}
