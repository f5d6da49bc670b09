// Notices when the user's own machine writes to its disk, so that the page can ask before those files are lost.
import type { Scenario } from '../tui/dashboard/scenario.js';

export class DiskChanges {
  areUnsaved = false;

  /** What a lesson writes can be had again by playing it, so it does not count. */
  watch({ session, lesson }: Scenario): void {
    this.areUnsaved = false;
    if (lesson) return;
    session.bus.subscribe(({ type }) => {
      if (type === 'file' || type === 'file-removed') this.areUnsaved = true;
    });
  }
}
