// Bundles src/ into dist/, installing the dependencies first if any of them is missing.
// With --types it also writes the library's declarations; with --run FILE it then bundles and runs that script.
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(dirname(fileURLToPath(import.meta.url)));

const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
if (!Object.keys(devDependencies).every((name) => existsSync(`node_modules/${name}`))) {
  console.error('Installing dependencies…');
  // The flags undo what an outer `npm install -g` or NODE_ENV=production passes down.
  execSync('npm ci --include=dev --ignore-scripts --global=false --no-audit --no-fund', { stdio: ['ignore', 2, 2] });
}

const { build } = await import('esbuild');

/** Ink imports React's devtools only when DEV=true, and they are not installed. */
const withoutDevtools = {
  name: 'without-devtools',
  setup(bundler) {
    bundler.onLoad({ filter: /ink[\\/]build[\\/]devtools\.js$/ }, () => ({ contents: '' }));
  },
};

/** Given `fetch`, Ink's layout engine loads Node's whole HTTP client to read its own inlined bytes. */
const layoutWithoutFetch = {
  name: 'layout-without-fetch',
  setup(bundler) {
    bundler.onLoad({ filter: /yoga-wasm-base64-esm\.js$/ }, ({ path }) => ({
      contents: `const fetch = undefined;\n${readFileSync(path, 'utf8')}`,
    }));
  },
};

/** string-width builds a text segmenter and an emoji pattern as it loads. Both are slow, and ASCII needs neither. */
const lazyStringWidth = {
  name: 'lazy-string-width',
  setup(bundler) {
    bundler.onLoad({ filter: /string-width[\\/]index\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8')
        .replace(
          'const segmenter = new Intl.Segmenter();',
          'let $segmenter; const segmenter = { segment: (text) => ($segmenter ??= new Intl.Segmenter()).segment(text) };',
        )
        .replace(
          /const rgiEmojiRegex = (.*);/,
          'let $emoji; const rgiEmojiRegex = { test: (text) => ($emoji ??= $1).test(text) };',
        ),
    }));
  },
};

const commands = ['pennos-tui', 'pennos', 'pennfat', 'pennos-sched', 'pennos-log'];

const common = {
  bundle: true,
  format: 'esm',
  jsx: 'automatic',
  loader: { '.lesson': 'text', '.csv': 'text' },
  define: { 'process.env.NODE_ENV': '"production"' },
  plugins: [withoutDevtools, layoutWithoutFetch, lazyStringWidth],
};

const bundle = {
  ...common,
  platform: 'node',
  target: 'node20.19',
  // Bundled CommonJS dependencies call require() for Node's own modules.
  banner: { js: "import{createRequire as $require}from'node:module';const require=$require(import.meta.url);" },
};

// The declarations stay, so that `npm start` does not undo `npm run build`.
rmSync('dist/chunks', { recursive: true, force: true });
await build({
  ...bundle,
  entryPoints: { index: 'src/index.ts', ...Object.fromEntries(commands.map((name) => [name, `src/cli/${name}.ts`])) },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  splitting: true,
  minify: true,
  legalComments: 'linked',
});

const { buildPage } = await import('./esbuild.page.js');
await buildPage(common);

if (process.argv.includes('--types')) {
  rmSync('dist/types', { recursive: true, force: true });
  const flags = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
}

if (process.argv[2] === '--run') {
  const [script, ...args] = process.argv.slice(3);
  const outfile = `node_modules/.cache/pennos/${script.replace(/\W/g, '-')}.mjs`;
  await build({
    ...bundle,
    entryPoints: [script],
    outfile,
    external: ['@lydell/node-pty', '@resvg/resvg-js', '@xterm/headless', 'gifenc', 'playwright-core'],
  });
  process.exitCode = spawnSync(process.execPath, [outfile, ...args], { stdio: 'inherit' }).status ?? 1;
}
