import { existsSync } from 'node:fs';

/** With npm's ignore-scripts set, installing or packing builds nothing. */
export async function launch(command) {
  const built = new URL(`../dist/${command}.js`, import.meta.url);
  if (existsSync(built)) return import(built);
  console.error(`${command}: PennOS is not built; in a clone, run npm run build, or npm run package for a tarball`);
  process.exitCode = 1;
}
