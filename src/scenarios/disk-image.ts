// Gives the disk of the machine on screen as an image that can be saved.
import { Session } from '../machine/session.js';
import type { Source } from '../tui/playback/source.js';

/** Returns undefined for a log, which has no disk. */
export const diskImageOf = (source: Source): Uint8Array | undefined =>
  source instanceof Session ? source.diskImage() : undefined;
