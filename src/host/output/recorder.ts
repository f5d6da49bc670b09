// Keeps the lesson file of --record up to date with the session, so that even a killed dashboard leaves a recording.
import { statSync } from 'node:fs';
import { recordingOf } from '../../lessons/recording.js';
import type { Session } from '../../machine/session.js';
import { causeOf, prefixErrors } from '../host-error.js';
import { saveOutput } from './guard.js';
import { type OutputKind, RECORDING } from './output-kinds.js';

/** Later saves replace this run's own recording, which needs no backup. */
const SAME_RECORDING: OutputKind = {
  ...RECORDING,
  ruleFor: (head) => (RECORDING.ruleFor(head) === 'back-up' ? 'replace' : 'refuse'),
};

export class Recorder {
  /** The path of the backup of the file's earlier content, if one was made. */
  readonly backup: string | undefined;
  failure: string | undefined;
  private lastSaved: unknown;

  constructor(
    private readonly path: string,
    private readonly session: Session,
  ) {
    this.backup = prefixErrors(path, () => {
      if (statSync(path, { throwIfNoEntry: false })?.isFIFO())
        throw new Error('a recording is rewritten as it grows, which a pipe does not allow; name a file');
      return saveOutput(path, RECORDING, recordingOf(session));
    });
  }

  /** Saves if there is new input. Ticks that passed without input are saved only by the last call. */
  save(isLast: boolean): void {
    const latest = this.session.inputs.at(-1);
    if (latest === this.lastSaved && !isLast) return;
    this.lastSaved = latest;
    try {
      saveOutput(this.path, SAME_RECORDING, recordingOf(this.session));
    } catch (error) {
      this.failure = `${this.path}: ${causeOf(error)}; the recording is incomplete`;
    }
  }
}
