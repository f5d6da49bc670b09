import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, extname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));
const source = join(root, 'src');
const compiled = join(root, '.test-build');

const TEXT_LOADERS = { '.lesson': 'text', '.csv': 'text' };
const TEXT_IMPORTERS = ['src/lessons/built-in/index.ts', 'src/workloads/examples/index.ts'];

/** Returns the path and the text of each compiled file. */
function compile(options) {
  const { outputFiles } = buildSync({
    absWorkingDir: root,
    outbase: source,
    outdir: compiled,
    format: 'esm',
    target: 'node20.19',
    jsx: 'automatic',
    sourcemap: 'inline',
    write: false,
    ...options,
  });
  return outputFiles.map(({ path, text }) => [path, text]);
}

/**
 * Compiles src/ once and lets Node load it. Vitest's own loader turns every use of an import into a call of a getter,
 * which slows the property tests. Watch mode keeps that loader, since it must see which test imports what.
 */
function compiledSource() {
  let isWatching = true;
  return {
    name: 'compiled-source',
    enforce: 'pre',
    configureVitest({ vitest }) {
      isWatching = vitest.config.watch;
      if (isWatching) return;
      const outputs = new Map([
        ...compile({ entryPoints: ['src/**/*.ts', 'src/**/*.tsx'] }),
        // Node cannot import a text file, so the modules that do are replaced by bundles.
        ...compile({ entryPoints: TEXT_IMPORTERS, bundle: true, loader: TEXT_LOADERS }),
      ]);
      // A file that is up to date is left alone, since another run may be loading it.
      for (const [path, text] of outputs) {
        if (existsSync(path) && readFileSync(path, 'utf8') === text) continue;
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, text);
      }
    },
    resolveId(id, importer) {
      if (isWatching || !importer || !id.startsWith('.')) return undefined;
      const path = resolve(importer, '..', id);
      return path.startsWith(source + sep) ? join(compiled, relative(source, path)) : undefined;
    },
    load(id) {
      return extname(id) in TEXT_LOADERS ? `export default ${JSON.stringify(readFileSync(id, 'utf8'))};` : undefined;
    },
  };
}

export default defineConfig({
  plugins: [compiledSource()],
  // The tests' own JSX must also work with React's production build.
  oxc: { jsx: { runtime: 'automatic', development: false } },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    // These have vitest.page.config.js and vitest.e2e.config.js.
    exclude: ['test/web/**', 'test/e2e/**'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 60_000,
    // The terminal tests mostly wait, so more workers than cores still pay.
    maxWorkers: 3,
    // Importing Ink anew for each file would take a quarter of the time.
    isolate: false,
    // The property tests make much short-lived garbage.
    execArgv: ['--min-semi-space-size=16', '--max-semi-space-size=64'],
    server: { deps: { external: [/[\\/]\.test-build[\\/]/] } },
    // The product is built with React's production build too.
    env: { TZ: 'UTC', NODE_ENV: 'production' },
  },
});
