// --load: imports a user's modules, whose exported generator functions become commands.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import nodeModule, { type ResolveHook } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Main } from '../../abi/syscalls.js';
import { printable } from '../../abi/text.js';
import { toCommands } from '../../machine/own-programs.js';
import type { Command } from '../../user/command.js';
import { about } from '../host-error.js';
import { packagePath } from '../package-files.js';
import { withPlace } from './error-place.js';
import { containStrays } from './strays.js';

export async function loadModules(paths: readonly string[] = []): Promise<Command[]> {
  if (paths.length === 0) return [];
  offerLibrary();
  containStrays();
  const commands: Command[] = [];
  for (const path of paths) {
    const programs = await programsIn(path);
    const twin = commands.find(({ name }) => Object.hasOwn(programs, name));
    if (twin) throw new Error(`${path}: an earlier module has already added '${twin.name}'`);
    commands.push(...about(path, () => toCommands(programs)));
  }
  return commands;
}

/** Makes `import … from 'pennos'` mean this installation, wherever the module lives. */
function offerLibrary(): void {
  const library = pathToFileURL(packagePath('dist', 'index.js')).href;
  // Newer versions of Node have `registerHooks`, and warn about `register`.
  const { registerHooks } = nodeModule as { registerHooks?: (hooks: { resolve: ResolveHook }) => void };
  const source = `export const resolve = (name, context, next) => next(name === 'pennos' ? ${JSON.stringify(library)} : name, context);`;
  if (!registerHooks) nodeModule.register(`data:text/javascript,${encodeURIComponent(source)}`);
  else
    registerHooks({
      resolve: (name, context, next) =>
        name === 'pennos' ? { url: library, shortCircuit: true } : next(name, context),
    });
}

/** Node leaves the place of a syntax error out of the error, but prints it when asked to check the file. */
function describeFailure(path: string, error: unknown): string {
  const [cause = ''] = withPlace(error).split('\n');
  const hint = /outside a module|token 'export'|require is not|find module 'pennos'/.test(cause);
  if (hint) return `${cause}; use import and export, in a file named .mjs`;
  if (!(error instanceof SyntaxError) || withPlace(error) !== error.message) return cause;
  const { stderr } = spawnSync(process.execPath, ['--check', resolve(path)], { encoding: 'utf8' });
  return withPlace(Object.assign(new Error(cause), { stack: stderr }));
}

const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

async function programsIn(path: string): Promise<Record<string, Main>> {
  if (!existsSync(path)) throw new Error(`${path}: no such file or directory`);
  const exported: Record<string, unknown> = await import(pathToFileURL(resolve(path)).href).catch((error: unknown) => {
    throw new Error(`${path}: cannot be loaded: ${describeFailure(path, error)}`);
  });
  const { default: fallback, ...named } = exported;
  const unnamed = typeof fallback === 'function' ? { [fallback.name]: fallback } : Object(fallback);
  const all = Object.entries({ ...unnamed, ...named }).filter(([name]) => name !== 'default');
  const programs = all.filter(([, value]) => kindOf(value) === 'GeneratorFunction');
  for (const [name] of all.filter(([, value]) => kindOf(value) === 'AsyncGeneratorFunction')) {
    const complaint = `${path}: ${name} is an async generator, and a program cannot await; remove the word async`;
    if (programs.length === 0) throw new Error(complaint);
    console.error(printable(complaint));
  }
  if (programs.length === 0) throw new Error(`${path}: exports no program; write export function* hello(argv) { … }`);
  return Object.fromEntries(programs) as Record<string, Main>;
}
