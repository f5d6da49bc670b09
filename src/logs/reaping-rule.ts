// never-reaped, which can be judged only at the end of a run: a child of the shell or of init has ended,
// and its parent has surely had the chance to wait for it.

import type { Findings } from './findings.js';
import type { Subject } from './subject.js';

/** What happens within so many ticks of a run's end may just not have been logged yet. */
const GRACE_TICKS = 30;

export function findUnreaped(
  all: readonly Subject[],
  shell: Subject | undefined,
  lastTick: number,
  findings: Findings,
): void {
  // Without CREATE the parent is a guess, and a stopped script cannot reap.
  const hasStopped = all.some(({ standing, spins }) => standing === 'stopped' && !spins);
  const likelyParent = hasStopped ? undefined : shell;
  const lastUnreapedBirth = Math.max(...all.map(({ isReaped, bornAt }) => (isReaped ? -Infinity : bornAt)));
  const hadItsChance = (parent: Subject, { since: { tick: end }, wasInForeground }: Subject): boolean => {
    if (wasInForeground && Math.max(parent.spawnedAt, parent.reapedAt) > end) return true;
    const awaitsNothing = lastUnreapedBirth <= end && parent.reapedAt < lastTick - GRACE_TICKS;
    const promptedAt = awaitsNothing ? parent.reapedAt : parent.reapedAndWentOnAt;
    return promptedAt > end + GRACE_TICKS;
  };
  for (const child of all.filter((each) => isLeftOver(each) && each.since.tick < lastTick - GRACE_TICKS)) {
    const parent = child.parent ?? (/child|^Gen_/.test(child.name) ? undefined : likelyParent);
    if (!parent?.isSystem || parent.standing === 'stopped' || !hadItsChance(parent, child)) continue;
    const text = `${child.label} ends here and is never WAITED for, though ${parent.label} carries on. Does it reap every child, background jobs too?`;
    findings.add('never-reaped', child.name, child.since, text);
  }
}

function isLeftOver({ standing, since, name, isReaped, isOrphan, isSystem, earlyWait }: Subject): boolean {
  const wasWaitedForEarly = earlyWait !== undefined && earlyWait.entry.tick >= since.tick - 1;
  const isMeantToStay = /^zombie/.test(name);
  return standing === 'ended' && !(isReaped || isOrphan || isSystem || wasWaitedForEarly || isMeantToStay);
}
