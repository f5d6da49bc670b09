// Starts the web page: it waits for the font, opens what the address names, and runs the dashboard on it.
import { messageOf } from '../abi/system-error.js';
import { openLink } from '../scenarios/open-link.js';
import { unpackPage } from '../scenarios/page-contents.js';
import { fragmentInAddress } from './address.js';
import { Page } from './page.js';
import { BrowserTerminal } from './terminal/browser-terminal.js';

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

// The terminal measures its cells once, so the font must be there first. A browser that refuses it uses its own.
await Promise.allSettled([...document.fonts].map((font) => font.load()));

const contents = unpackPage(element('contents').textContent ?? '');
const opened = await openLink(fragmentInAddress(), contents);
element('screen').replaceChildren();
const page = new Page(new BrowserTerminal(element('screen')), opened);

window.addEventListener('error', ({ error }) => {
  if (error) page.stack.notify(`PennOS has run into a fault of its own: ${messageOf(error)}.`);
});
