// Words the warnings about a damaged or read-only disk image that has just been mounted.
import type { EventOf } from '../events/events.js';

/** A command prints only a few findings. The dashboard's shell can be scrolled, and a page has no other fsck. */
export const FEW_FINDINGS = 3;
const MANY_FINDINGS = 1000;

export function mountWarnings(
  { findings, readOnly }: EventOf<'mounted'>,
  path: string,
  most = MANY_FINDINGS,
): string[] {
  const worstFirst = findings.toSorted((a, b) => Number(b.damage) - Number(a.damage));
  const shown = worstFirst.slice(0, most);
  const lines = shown.map(({ damage, text }) => `${damage ? 'damage' : 'warning'}: ${text}`);
  if (findings.length > most) lines.push(`and ${findings.length - most} more findings`);
  const repairHint = worstFirst[0]?.damage ? `; run pennfat fsck --repair ${path}` : '';
  if (readOnly) lines.push(`mounted read-only: ${readOnly}${repairHint}`);
  return lines;
}
