// Keeps the part of the address after `#` in step with what is on screen, and copies the address for sharing.

export type Link = { readonly fragment: string } | { readonly whyNot: string };

/** Browsers refuse to change the address more than about three times a second. */
const UPDATE_MS = 400;

export const fragmentInAddress = (): string => location.hash.slice(1);

export class Address {
  /** The fragment that belongs to what was on screen at the last update. */
  private shown: string | undefined;
  private timer: number | undefined;

  constructor(private readonly linkOnScreen: () => Link) {}

  /** Call this once a link has been opened. It stays in the address as it was written, until the screen changes. */
  keep(): void {
    this.shown = fragmentOf(this.linkOnScreen());
  }

  updateSoon(): void {
    this.timer ??= window.setTimeout(() => {
      this.timer = undefined;
      const fragment = fragmentOf(this.linkOnScreen());
      if (fragment !== this.shown) this.write(fragment);
    }, UPDATE_MS);
  }

  /** Returns a notice about the result. */
  async copy(): Promise<string> {
    const link = this.linkOnScreen();
    if ('whyNot' in link) return link.whyNot;
    this.write(link.fragment);
    try {
      await navigator.clipboard.writeText(location.href);
    } catch {
      return 'The browser did not allow copying. Copy the link from its address bar.';
    }
    if (location.protocol !== 'file:') return 'The link is copied.';
    return 'The link is copied. It works on this computer; for others, put the page on a web site.';
  }

  write(fragment: string): void {
    const url = new URL(location.href);
    url.hash = fragment;
    history.replaceState(undefined, '', url);
    this.shown = fragment;
  }
}

/** If there is no link, the address must not go on naming something else. */
const fragmentOf = (link: Link): string => ('fragment' in link ? link.fragment : '');
