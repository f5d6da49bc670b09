// Runs the dashboard in the web page, and connects it to the address, dropped files, downloads and the buttons.
import { messageOf } from '../abi/system-error.js';
import { diskImageOf } from '../scenarios/disk-image.js';
import { askForColumns, editorOptions } from '../scenarios/editor-options.js';
import { linkOnScreen } from '../scenarios/link-on-screen.js';
import { menuEntries } from '../scenarios/menu.js';
import { MAX_FILE_BYTES, openFile } from '../scenarios/open-file.js';
import type { Opened } from '../scenarios/opened.js';
import type { DashboardStack } from '../tui/dashboard/dashboard-stack.js';
import { DEFAULT_TICK_MS, type Scenario } from '../tui/dashboard/scenario.js';
import { THEMES } from '../tui/draw/theme.js';
import type { TableFiles } from '../tui/editor/editor.js';
import { hexOf } from '../tui/export/picture.js';
import { type RunningDashboard, startDashboard } from '../tui/run.js';
import { withMarkForExcel } from '../workloads/saved-table.js';
import { Address } from './address.js';
import { type ButtonHost, connectButtons, updateButtons } from './buttons.js';
import { DiskChanges } from './disk-changes.js';
import { download } from './download.js';
import { acceptFiles } from './file-input.js';
import type { BrowserTerminal } from './terminal/browser-terminal.js';
import { browserTimers } from './timers.js';

const PICTURE_FILE = 'pennos-screen.svg';

/** The browser gives a download a new name if its own is taken, so no file is ever in the way. */
const DOWNLOADS: TableFiles = { exists: () => false, save: (name, text) => download(name, withMarkForExcel(text)) };

export class Page implements ButtonHost {
  readonly chooseFile = acceptFiles((files) => void this.openFiles(files));
  private readonly running: RunningDashboard;
  private readonly address = new Address(() => linkOnScreen(this.stack));
  private readonly diskChanges = new DiskChanges();
  private hasQuit = false;

  constructor(
    private readonly terminal: BrowserTerminal,
    opened: Opened,
  ) {
    this.running = this.start(opened);
    this.address.keep();
    connectButtons(this);
    // Another link opens as it would in a new tab.
    window.addEventListener('hashchange', () => location.reload());
    window.addEventListener('beforeunload', (event) => {
      if (!this.hasQuit && (this.stack.hasUnsavedTable || this.diskChanges.areUnsaved)) event.preventDefault();
    });
  }

  get stack(): DashboardStack {
    return this.running.stack;
  }

  copyLink(): void {
    void this.address.copy().then((notice) => this.stack.notify(notice));
  }

  downloadPicture(): void {
    this.stack.notify(this.running.saveScreen());
  }

  downloadDisk(): void {
    const { dashboard, main } = this.stack;
    const image = diskImageOf(dashboard.session);
    const name = dashboard.options.imageName ?? 'pennos.img';
    if (image) download(name, image);
    if (image && dashboard === main) this.diskChanges.areUnsaved = false;
    this.stack.notify(image ? `Downloaded the disk as ${name}.` : 'A log says nothing of a disk.');
  }

  private start({ scenario, unclearTable, display = {} }: Opened): RunningDashboard {
    const { theme = 'dark', ascii = false, tickMs = DEFAULT_TICK_MS, step } = display;
    this.diskChanges.watch(scenario);
    return startDashboard(
      {
        ...scenario,
        look: { theme, ascii, colours: 256 },
        tickMs,
        step,
        timers: browserTimers,
        menu: menuEntries,
        editor: editorOptions(DOWNLOADS, undefined, unclearTable),
      },
      {
        terminal: this.terminal,
        page: this,
        // The first frame is drawn before the dashboard is returned, so this waits for that.
        afterFrame: () => void queueMicrotask(() => this.afterFrame()),
        savePicture(svg) {
          download(PICTURE_FILE, svg);
          return `Downloaded the picture as ${PICTURE_FILE}.`;
        },
      },
      () => this.startAfresh(),
    );
  }

  /** A page cannot close its own tab, so quitting starts it again. */
  private startAfresh(): void {
    this.hasQuit = true;
    this.address.write('');
    location.reload();
  }

  private afterFrame(): void {
    const { stack } = this;
    const colours = THEMES[stack.dashboard.look.theme];
    const [text, background] = [hexOf(colours.text[0]), hexOf(colours.background[0])];
    Object.assign(document.body.style, { color: text, background });
    this.terminal.setColours(text, background);
    this.terminal.setTakesText(stack.openEditor !== undefined || stack.dashboard.isTyping);
    updateButtons(stack);
    this.address.updateSoon();
  }

  private async openFiles([file, ...others]: readonly File[]): Promise<void> {
    try {
      if (!file) return;
      if (others.length > 0) throw new Error('Open one file at a time');
      if (file.size > MAX_FILE_BYTES) throw new Error(`${file.name}: too large for a table, a log or a disk image`);
      this.showFile(await openFile(file.name, new Uint8Array(await file.arrayBuffer())));
    } catch (error) {
      this.stack.notify(messageOf(error).replace(/\.?$/, '.'));
    }
    this.terminal.focus();
  }

  private showFile({ scenario, unclearTable }: Opened): void {
    const { stack } = this;
    const wasEditing = stack.openEditor !== undefined;
    if (unclearTable) {
      stack.show();
      askForColumns(stack.edit(), unclearTable);
    } else if (scenario.imageName !== undefined) this.mount(scenario);
    else {
      stack.show(scenario);
      if (wasEditing && scenario.problem) stack.edit().notice = scenario.notice;
    }
  }

  /** An image becomes the user's own machine, so that what is written to it stays while lessons are opened. */
  private mount(scenario: Scenario): void {
    const replace = (): void => {
      this.diskChanges.watch(scenario);
      this.stack.replaceMain(scenario);
    };
    this.stack.show();
    if (!this.diskChanges.areUnsaved) replace();
    else this.stack.dashboard.ask('Change disks? What you wrote on your machine has not been downloaded.', replace);
  }
}
