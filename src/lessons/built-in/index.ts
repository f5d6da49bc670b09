// The built-in lessons, which the build bundles as text. To add one, put its file here, import it and list it.
import states from './10-states.lesson';
import sleep from './11-sleep.lesson';
import zombies from './12-zombies.lesson';
import jobs from './13-jobs.lesson';
import descriptors from './14-descriptors.lesson';
import shares from './20-shares.lesson';
import convoy from './21-convoy.lesson';
import quantum from './22-quantum.lesson';
import srtf from './22-srtf.lesson';
import guessing from './23-guessing.lesson';
import starvation from './24-starvation.lesson';
import mlfq from './25-mlfq.lesson';
import eevdf from './26-eevdf.lesson';
import switching from './30-switching.lesson';
import bounce from './31-bounce.lesson';
import stealing from './32-stealing.lesson';
import deadlines from './40-deadlines.lesson';
import dhall from './41-dhall.lesson';
import inversion from './50-inversion.lesson';
import deadlock from './51-deadlock.lesson';
import buffer from './52-buffer.lesson';
import fragmentation from './61-fragmentation.lesson';
import openFile from './62-open-file.lesson';
import crash from './63-crash.lesson';
import directories from './64-directories.lesson';

/** The text of each lesson by its name, in the order of a course. */
export const BUILT_IN_LESSONS: ReadonlyMap<string, string> = new Map([
  ['states', states],
  ['sleep', sleep],
  ['zombies', zombies],
  ['jobs', jobs],
  ['descriptors', descriptors],
  ['shares', shares],
  ['convoy', convoy],
  ['quantum', quantum],
  ['srtf', srtf],
  ['guessing', guessing],
  ['starvation', starvation],
  ['mlfq', mlfq],
  ['eevdf', eevdf],
  ['switching', switching],
  ['bounce', bounce],
  ['stealing', stealing],
  ['deadlines', deadlines],
  ['dhall', dhall],
  ['inversion', inversion],
  ['deadlock', deadlock],
  ['buffer', buffer],
  ['fragmentation', fragmentation],
  ['open-file', openFile],
  ['crash', crash],
  ['directories', directories],
]);
