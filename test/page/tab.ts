// The live page in a browser's tab, used as a person would use it. It does for the page what `Pty` does for a terminal.
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';

const PATIENCE_MS = 20_000;
/** A window of this size holds exactly 80x24. */
const SMALL_WINDOW = { width: 945, height: 600 };

type Wanted = string | RegExp;

export class Tab {
  /** Requests for anything but the page itself, errors in the console, and errors that nothing caught. */
  readonly faults: string[] = [];
  private file: string | undefined;

  private constructor(readonly page: Page) {
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', ({ message }) => this.faults.push(`uncaught: ${message}`));
    page.on('console', (message) => message.type() === 'error' && this.faults.push(`console: ${message.text()}`));
    // Playwright starts to catch file dialogs only some time after the first listener is added.
    page.on('filechooser', () => {});
    page.context().on('request', (request) => {
      const isOwn = request.url().split('#')[0] === this.file || /^(data|blob):/.test(request.url());
      if (!isOwn) this.faults.push(`request: ${request.url()}`);
    });
    page.on('websocket', (socket) => this.faults.push(`socket: ${socket.url()}`));
  }

  /** Makes a tab in a new profile, which has no network unless the options say so. */
  static async inNewProfile(browser: Browser, options: BrowserContextOptions = {}): Promise<Tab> {
    const permissions = ['clipboard-read', 'clipboard-write'];
    const profile = await browser.newContext({ offline: true, viewport: SMALL_WINDOW, permissions, ...options });
    return new Tab(await profile.newPage());
  }

  async open(url: string): Promise<this> {
    this.file = url.split('#')[0];
    await this.page.goto(url, { waitUntil: 'commit' });
    return this.see('PennOS');
  }

  async rows(): Promise<string[]> {
    const rows = await this.page.evaluate(() =>
      [...document.querySelectorAll('.xterm-rows > div')].map((row) => row.textContent ?? ''),
    );
    return rows.map((row) => row.replaceAll('\u00a0', ' ').trimEnd());
  }

  async screen(): Promise<string> {
    return (await this.rows()).join('\n');
  }

  /** Waits until one frame shows all of these. */
  see(...wanted: Wanted[]): Promise<this> {
    const shows = (screen: string, one: Wanted) => (typeof one === 'string' ? screen.includes(one) : one.test(screen));
    return this.until((screen) => wanted.every((one) => shows(screen, one)), wanted.join(' and '));
  }

  async until(condition: (screen: string) => boolean | Promise<boolean>, what = String(condition)): Promise<this> {
    const deadline = Date.now() + PATIENCE_MS;
    for (;;) {
      // While the page reloads, there is no screen to read.
      const screen = await this.screen().catch(() => '');
      if (await condition(screen)) return this;
      if (Date.now() > deadline) throw new Error(`never saw ${what}:\n${screen}`);
      await this.nextFrame().catch(() => {});
    }
  }

  nextFrame(): Promise<unknown> {
    return this.page.evaluate(() => new Promise(requestAnimationFrame));
  }

  /** The keys have Playwright's names, such as `Control+f`. */
  async press(...keys: string[]): Promise<this> {
    for (const key of keys) await this.page.keyboard.press(key);
    return this;
  }

  async enter(line: string): Promise<this> {
    await this.page.keyboard.type(line);
    return this.press('Enter');
  }

  async paste(text: string): Promise<this> {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    return this.press('ControlOrMeta+v');
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** The size of the screen in cells, and where it is in the window. */
  async grid() {
    const rows = await this.rows();
    const box = (await this.page.locator('.xterm-screen').boundingBox())!;
    const columns = Math.max(...rows.map((row) => row.length));
    return {
      ...box,
      columns,
      rows: rows.length,
      cell: { width: box.width / columns, height: box.height / rows.length },
    };
  }

  /** The middle of the cell in which the text first begins. A lookbehind in a pattern moves it to the right. */
  async find(text: Wanted): Promise<[x: number, y: number]> {
    const screen = await (await this.see(text)).screen();
    const rows = screen.slice(0, typeof text === 'string' ? screen.indexOf(text) : screen.search(text)).split('\n');
    const { x, y, cell } = await this.grid();
    return [x + (rows.at(-1)!.length + 0.5) * cell.width, y + (rows.length - 0.5) * cell.height];
  }

  async click(text: Wanted): Promise<this> {
    await this.page.mouse.click(...(await this.find(text)));
    return this;
  }

  close(): Promise<void> {
    return this.page.context().close();
  }
}
