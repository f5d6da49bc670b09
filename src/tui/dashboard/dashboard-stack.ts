// Holds the main dashboard and the lesson or example opened over it.
// The main dashboard is only paused meanwhile, so nothing on its disk is lost.
import { openPolicyPicker } from '../dialogs/dialogs.js';
import type { Keystroke } from '../input/key-decoder.js';
import { asPaste, burstsIn } from '../input/unmarked-paste.js';
import { Dashboard, type DashboardObserver } from './dashboard.js';
import type { DashboardOptions, MenuEntry, Scenario } from './scenario.js';

const BACK_TO_MAIN: MenuEntry = {
  topic: 'Your machine',
  name: 'back',
  title: 'As you left it',
  scenario: () => undefined,
};

export class DashboardStack {
  /** The dashboard that is on screen. */
  dashboard: Dashboard;
  private readonly main: Dashboard;

  constructor(
    private readonly options: DashboardOptions,
    private readonly observer: Omit<DashboardObserver, 'open'>,
  ) {
    this.main = new Dashboard(options, { ...observer, open: (scenario) => this.open(scenario) });
    this.dashboard = this.main;
  }

  /** Takes keystrokes that arrived together. In controls mode, a burst that looks like text is taken as a paste. */
  receive(keystrokes: readonly Keystroke[]): void {
    for (const burst of burstsIn(keystrokes)) {
      const { navigation, isTyping } = this.dashboard;
      const paste = navigation.mode === 'controls' && !isTyping ? asPaste(burst) : undefined;
      for (const keystroke of paste ? [paste] : burst) this.dashboard.press(keystroke);
    }
  }

  close(): void {
    this.open(undefined);
    this.main.close();
  }

  private open(scenario: Scenario | undefined): void {
    const { look, playback } = this.dashboard;
    if (this.dashboard === this.main) playback.pause();
    else this.dashboard.close();
    this.dashboard = scenario ? this.createDashboard(scenario, playback.tickMs) : this.main;
    this.dashboard.look = look;
    if (scenario?.session.options.workload && !scenario.rivals) openPolicyPicker(this.dashboard);
  }

  private createDashboard(scenario: Scenario, tickMs: number): Dashboard {
    const { look, timers, maxBlockingMs, step, menu } = this.options;
    return new Dashboard(
      { ...scenario, look, timers, tickMs, maxBlockingMs, step, menu: () => [BACK_TO_MAIN, ...menu()] },
      { ...this.observer, open: (next) => this.open(next), shutDown: () => this.open(undefined) },
    );
  }
}
