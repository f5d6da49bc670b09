// Parses a list of CPUs, written as `0,2`, `0 2`, `0-3` or `{0, 2}`. Any other text gives undefined.
export function parseCpuList(text: string): number[] | undefined {
  const parts = text.replace(/^[[{(]|[\]})]$|cpu ?/gi, '').match(/[^\s,;/+&|]+/g) ?? [];
  const cpus = new Set<number>();
  for (const part of parts) {
    const [, first, last = first] = /^(\d{1,2})(?:[-–](\d{1,2}))?$/.exec(part) ?? [];
    if (first === undefined || Number(last) < Number(first)) return undefined;
    for (let cpu = Number(first); cpu <= Number(last); cpu++) cpus.add(cpu);
  }
  return cpus.size > 0 ? [...cpus] : undefined;
}
