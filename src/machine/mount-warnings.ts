import type { EventOf } from '../events/events.js';

const FINDINGS_SHOWN = 3;

/** What to tell someone who has just mounted the image at `path`, a line each. */
export function mountWarnings({ findings, readOnly }: EventOf<'mounted'>, path: string): string[] {
  const worstFirst = findings.toSorted((a, b) => Number(b.damage) - Number(a.damage));
  const lines = worstFirst
    .slice(0, FINDINGS_SHOWN)
    .map(({ damage, text }) => `${damage ? 'damage' : 'warning'}: ${text}`);
  if (findings.length > FINDINGS_SHOWN) lines.push(`and ${findings.length - FINDINGS_SHOWN} more findings`);
  const mend = worstFirst[0]?.damage ? `; run pennfat fsck --repair ${path}` : '';
  if (readOnly) lines.push(`mounted read-only: ${readOnly}${mend}`);
  return lines;
}
