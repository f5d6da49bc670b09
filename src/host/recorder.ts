// --record: keeps a lesson file up to date with the session, so that even a killed dashboard leaves one.
import { copyFileSync, statSync, writeFileSync } from 'node:fs';
import { recordingOf } from '../lessons/recording.js';
import type { Session } from '../machine/session.js';
import { about, causeOf } from './host-error.js';
import { unusedPath } from './input-files.js';

export class Recorder {
  /** Where the file's earlier content went, if it had any. */
  readonly backup: string | undefined;
  failure: string | undefined;
  private lastSaved: unknown;

  constructor(
    private readonly path: string,
    private readonly session: Session,
  ) {
    const old = statSync(path, { throwIfNoEntry: false });
    const backup = old?.isFile() && old.size > 0 ? unusedPath(`${path}.bak`) : undefined;
    about(path, () => {
      if (backup) copyFileSync(path, backup);
      writeFileSync(path, recordingOf(session));
    });
    this.backup = backup;
  }

  /** Ticks alone are saved only at the end. */
  save(isLast: boolean): void {
    const latest = this.session.inputs.at(-1);
    if (latest === this.lastSaved && !isLast) return;
    this.lastSaved = latest;
    try {
      writeFileSync(this.path, recordingOf(this.session));
    } catch (error) {
      this.failure = `${this.path}: ${causeOf(error)}; the recording is incomplete`;
    }
  }
}
