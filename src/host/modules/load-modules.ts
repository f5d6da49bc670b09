// --load: imports a user's modules, whose exported generator functions become commands.
import { existsSync } from 'node:fs';
import nodeModule from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { types } from 'node:util';
import type { Main } from '../../abi/syscalls.js';
import { messageOf } from '../../abi/system-error.js';
import { toCommands } from '../../machine/own-programs.js';
import type { Command } from '../../user/command.js';
import { about } from '../host-error.js';
import { packagePath } from '../package-files.js';

export async function loadModules(paths: readonly string[] = []): Promise<Command[]> {
  if (paths.length > 0) offerLibrary();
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
  const library = JSON.stringify(pathToFileURL(packagePath('dist', 'index.js')).href);
  const hook = `export const resolve = (name, context, next) => next(name === 'pennos' ? ${library} : name, context);`;
  nodeModule.register(`data:text/javascript,${encodeURIComponent(hook)}`);
}

async function programsIn(path: string): Promise<Record<string, Main>> {
  if (!existsSync(path)) throw new Error(`${path}: no such file or directory`);
  const exported: Record<string, unknown> = await import(pathToFileURL(resolve(path)).href).catch((error: unknown) => {
    const [cause = ''] = messageOf(error).split('\n');
    const hint = /outside a module|token 'export'|require is not|find module 'pennos'/.test(cause);
    throw new Error(
      `${path}: cannot be loaded: ${cause}${hint ? '; use import and export, in a file named .mjs' : ''}`,
    );
  });
  const { default: fallback, ...named } = exported;
  const unnamed = typeof fallback === 'function' ? { [fallback.name]: fallback } : Object(fallback);
  const programs = Object.entries({ ...unnamed, ...named }).filter(
    ([name, value]) => name !== 'default' && types.isGeneratorFunction(value) && !types.isAsyncFunction(value),
  );
  if (programs.length === 0) throw new Error(`${path}: exports no program; write export function* hello(argv) { … }`);
  return Object.fromEntries(programs) as Record<string, Main>;
}
