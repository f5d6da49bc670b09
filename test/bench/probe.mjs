// Loaded into a measured process with --import. It reports CPU time and memory to a file, when asked and at exit.
import { watch, writeFileSync } from 'node:fs';

function report() {
  const { user, system } = process.cpuUsage();
  const figures = {
    cpuMs: (user + system) / 1000,
    rss: process.memoryUsage.rss(),
    peak: process.resourceUsage().maxRSS * 1024,
  };
  writeFileSync(process.env.PROBE_FILE, JSON.stringify(figures));
}

process.on('exit', report);
watch(`${process.env.PROBE_FILE}.ask`, { persistent: false }, report);
