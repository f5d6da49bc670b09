// The dashboard that was started, and whatever the menu has opened in front of it. The first is only paused,
// so nothing on its disk is lost.

import { openPolicyPicker } from '../dialogs/dialogs.js';
import type { Keystroke } from '../input/key-decoder.js';
import { asPaste, burstsIn } from '../input/unmarked-paste.js';
import { Dashboard, type DashboardOptions, type Observer } from './dashboard.js';
import type { MenuEntry, Scenario } from './scenario.js';

const WAY_BACK: MenuEntry = { topic: 'Your machine', name: 'back', title: 'As you left it', scenario: () => undefined };

export class DashboardStack {
  dashboard: Dashboard;
  private readonly home: Dashboard;

  constructor(
    private readonly options: DashboardOptions,
    private readonly observer: Omit<Observer, 'open'>,
  ) {
    this.home = new Dashboard(options, { ...observer, open: (stage) => this.open(stage) });
    this.dashboard = this.home;
  }

  /** Takes keystrokes that arrived together. In the controls, those that read as text are a paste. */
  receive(strokes: readonly Keystroke[]): void {
    for (const burst of burstsIn(strokes)) {
      const { navigation, isTyping } = this.dashboard;
      const paste = navigation.mode === 'controls' && !isTyping ? asPaste(burst) : undefined;
      for (const stroke of paste ? [paste] : burst) this.dashboard.press(stroke);
    }
  }

  close(): void {
    this.open(undefined);
    this.home.close();
  }

  private open(stage: Scenario | undefined): void {
    const { look, playback } = this.dashboard;
    if (this.dashboard === this.home) playback.pause();
    else this.dashboard.close();
    this.dashboard = stage ? this.guestOn(stage, playback.tickMs) : this.home;
    this.dashboard.look = look;
    if (stage?.session.options.workload && !stage.rivals) openPolicyPicker(this.dashboard);
  }

  private guestOn(stage: Scenario, tickMs: number): Dashboard {
    const { look, atOnceMs, step, menu } = this.options;
    return new Dashboard(
      { ...stage, look, tickMs, atOnceMs, step, menu: () => [WAY_BACK, ...menu()] },
      { ...this.observer, open: (next) => this.open(next), shutDown: () => this.open(undefined) },
    );
  }
}
