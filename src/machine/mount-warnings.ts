// Words the warnings about a damaged or read-only disk image that has just been mounted.
import type { EventOf } from '../events/events.js';

const FINDINGS_SHOWN = 3;

export function mountWarnings({ findings, readOnly }: EventOf<'mounted'>, path: string): string[] {
  const worstFirst = findings.toSorted((a, b) => Number(b.damage) - Number(a.damage));
  const shown = worstFirst.slice(0, FINDINGS_SHOWN);
  const lines = shown.map(({ damage, text }) => `${damage ? 'damage' : 'warning'}: ${text}`);
  if (findings.length > FINDINGS_SHOWN) lines.push(`and ${findings.length - FINDINGS_SHOWN} more findings`);
  const repairHint = worstFirst[0]?.damage ? `; run pennfat fsck --repair ${path}` : '';
  if (readOnly) lines.push(`mounted read-only: ${readOnly}${repairHint}`);
  return lines;
}
