// The rule never-reaped: a child of the shell or of init has ended, and its parent has surely had the chance to
// wait for it. This can be judged only at the end of a run.

import type { Findings } from '../findings.js';
import type { LoggedProcess } from '../logged-process.js';

/** A parent gets this many ticks to reap a child. */
const GRACE_TICKS = 30;

export function findUnreaped(
  all: readonly LoggedProcess[],
  shell: LoggedProcess | undefined,
  lastTick: number,
  findings: Findings,
): void {
  const zombies = all.filter((each) => isLeftOver(each) && each.since.tick < lastTick - GRACE_TICKS);
  // Without CREATE the parent is a guess. It may be a stopped script, which cannot reap.
  const hasStopped = all.some(({ state, neverBlocks }) => state === 'stopped' && !neverBlocks);
  const likelyParent = hasStopped ? undefined : shell;
  const newestUnreaped = Math.max(...all.map(({ isReaped, createdAt }) => (isReaped ? -Infinity : createdAt)));

  // A shell reaps a foreground job at once, and its background jobs before its next prompt.
  const hadItsChance = (parent: LoggedProcess, child: LoggedProcess): boolean => {
    const end = child.since.tick;
    if (child.wasInForeground && Math.max(parent.spawnedAt, parent.reapedAt) > end) return true;
    const isBackAtPrompt =
      child.orphanedAt === undefined && newestUnreaped <= end && parent.reapedAt < lastTick - GRACE_TICKS;
    return (isBackAtPrompt ? parent.reapedAt : parent.reapedAndWentOnAt) > end + GRACE_TICKS;
  };
  for (const child of zombies.filter((each) => !isInitsToReap(each))) {
    const parent = child.parent ?? (/child|^Gen_/.test(child.name) ? undefined : likelyParent);
    if (!parent?.isSystem || parent.state === 'stopped' || !hadItsChance(parent, child)) continue;
    const text = `${child.label} ends here and is never WAITED for, though ${parent.label} carries on. Does it reap every child, background jobs too?`;
    findings.add('never-reaped', child.name, child.since, text);
  }

  if (!showsInitReaping(all)) return;
  for (const { label, name, since, orphanedAt = 0, isReaped } of zombies.filter(isInitsToReap)) {
    if (isReaped || orphanedAt >= lastTick - GRACE_TICKS) continue;
    const text = `${label}, an orphan, ends here and is never WAITED for. Does init reap every orphan?`;
    findings.add('never-reaped', name, since, text);
  }
}

/** True if an orphan has ended unreaped, but this log may simply leave out what init reaps. */
export function hasUncheckedOrphans(all: readonly LoggedProcess[]): boolean {
  return !showsInitReaping(all) && all.some((each) => isLeftOver(each) && isInitsToReap(each));
}

const showsInitReaping = (all: readonly LoggedProcess[]): boolean =>
  all.some(({ orphanedAt, isReaped }) => orphanedAt !== undefined && isReaped);

/** A process that was a zombie long before its parent ended, as at logout, was still that parent's to reap. */
const isInitsToReap = ({ orphanedAt, since }: LoggedProcess): boolean =>
  orphanedAt !== undefined && orphanedAt <= since.tick + GRACE_TICKS;

function isLeftOver(process: LoggedProcess): boolean {
  const { state, since, name, isReaped, orphanedAt, waitedAt = 0, isSystem, earlyWait } = process;
  const wasReapedOnlyByInit = orphanedAt !== undefined && waitedAt >= orphanedAt && !isInitsToReap(process);
  const wasWaitedForEarly = earlyWait !== undefined && earlyWait.entry.tick >= since.tick - 1;
  const isMeantToStay = /^zombie/.test(name);
  return state === 'ended' && (!isReaped || wasReapedOnlyByInit) && !(isSystem || wasWaitedForEarly || isMeantToStay);
}
