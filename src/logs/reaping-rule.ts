// never-reaped, which can be judged only at the end of a run: a child of the shell or of init has ended,
// and its parent has surely had the chance to wait for it.

import type { Findings } from './findings.js';
import type { LoggedProcess } from './logged-process.js';

/** What happens within so many ticks of a run's end may just not have been logged yet. */
const GRACE_TICKS = 30;

export function findUnreaped(
  all: readonly LoggedProcess[],
  shell: LoggedProcess | undefined,
  lastTick: number,
  findings: Findings,
): void {
  // Without CREATE the parent is a guess, and a stopped script cannot reap.
  const hasStopped = all.some(({ state, neverBlocks }) => state === 'stopped' && !neverBlocks);
  const likelyParent = hasStopped ? undefined : shell;
  const lastUnreapedBirth = Math.max(...all.map(({ isReaped, createdAt }) => (isReaped ? -Infinity : createdAt)));
  const hadItsChance = (parent: LoggedProcess, { since: { tick: end }, wasInForeground }: LoggedProcess): boolean => {
    if (wasInForeground && Math.max(parent.spawnedAt, parent.reapedAt) > end) return true;
    const awaitsNothing = lastUnreapedBirth <= end && parent.reapedAt < lastTick - GRACE_TICKS;
    const promptedAt = awaitsNothing ? parent.reapedAt : parent.reapedAndWentOnAt;
    return promptedAt > end + GRACE_TICKS;
  };
  for (const child of all.filter((each) => isLeftOver(each) && each.since.tick < lastTick - GRACE_TICKS)) {
    const parent = child.parent ?? (/child|^Gen_/.test(child.name) ? undefined : likelyParent);
    if (!parent?.isSystem || parent.state === 'stopped' || !hadItsChance(parent, child)) continue;
    const text = `${child.label} ends here and is never WAITED for, though ${parent.label} carries on. Does it reap every child, background jobs too?`;
    findings.add('never-reaped', child.name, child.since, text);
  }
}

function isLeftOver({ state, since, name, isReaped, isOrphan, isSystem, earlyWait }: LoggedProcess): boolean {
  const wasWaitedForEarly = earlyWait !== undefined && earlyWait.entry.tick >= since.tick - 1;
  const isMeantToStay = /^zombie/.test(name);
  return state === 'ended' && !(isReaped || isOrphan || isSystem || wasWaitedForEarly || isMeantToStay);
}
