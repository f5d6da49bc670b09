// Imports the modules that --load names. Their exports become shell commands and scheduling policies.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import nodeModule, { type ResolveHook } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isOwnPolicy, type OwnPolicy } from '../../abi/own-policy.js';
import type { Main } from '../../abi/syscalls.js';
import { printable } from '../../abi/text.js';
import { toCommands } from '../../machine/user-programs.js';
import { withOwnPolicies } from '../../sched/loaded-policy.js';
import type { PolicyType } from '../../sched/policy.js';
import type { Command } from '../../user/command.js';
import { prefixErrors } from '../host-error.js';
import { packagePath } from '../package-files.js';
import { messageWithLocation } from './error-location.js';
import { containModuleErrors } from './uncaught-errors.js';

export interface Loaded {
  readonly loaded: readonly Command[];
  /** All the policies, both built-in and loaded. */
  readonly policies: readonly PolicyType[];
}

interface Exports {
  readonly programs: Record<string, Main>;
  readonly policies: Record<string, OwnPolicy>;
}

export async function loadModules(paths: readonly string[] = []): Promise<Loaded> {
  if (paths.length > 0) {
    resolvePennosImports();
    containModuleErrors();
  }
  const loaded: Command[] = [];
  const own: Exports['policies'] = {};
  for (const path of paths) {
    const { programs, policies } = await exportsOf(path);
    const duplicate =
      loaded.find(({ name }) => Object.hasOwn(programs, name))?.name ??
      Object.keys(own).find((name) => Object.hasOwn(policies, name));
    if (duplicate) throw new Error(`${path}: an earlier module has already added '${duplicate}'`);
    loaded.push(...prefixErrors(path, () => toCommands(programs)));
    prefixErrors(path, () => withOwnPolicies(policies));
    Object.assign(own, policies);
  }
  return { loaded, policies: withOwnPolicies(own) };
}

/** Makes `import … from 'pennos'` mean this installation, wherever the module lives. */
function resolvePennosImports(): void {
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
  const [cause = ''] = messageWithLocation(error).split('\n');
  const hint = /outside a module|token 'export'|require is not|find module 'pennos'/.test(cause);
  if (hint) return `${cause}; use import and export, in a file named .mjs`;
  if (!(error instanceof SyntaxError) || messageWithLocation(error) !== error.message) return cause;
  const { stderr } = spawnSync(process.execPath, ['--check', resolve(path)], { encoding: 'utf8' });
  const located = messageWithLocation(Object.assign(new Error(cause), { stack: stderr }));
  if (/\byield\b/.test(stderr) && /reserved word/.test(cause))
    return `${located}; yield needs function*, with its star`;
  return stderr ? located : `${cause}, in a file that it imports`;
}

/** Imports the module. If a top-level await in it never settles, this rejects, where Node would exit silently. */
function importOrGiveUp(path: string): Promise<Record<string, unknown>> {
  return new Promise((done, fail) => {
    const giveUp = (): void => fail(new Error('an await at its top level never ends'));
    process.once('beforeExit', giveUp);
    import(pathToFileURL(resolve(path)).href).then(done, fail).finally(() => process.off('beforeExit', giveUp));
  });
}

const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

async function exportsOf(path: string): Promise<Exports> {
  if (!existsSync(path)) throw new Error(`${path}: no such file or directory`);
  const exported: Record<string, unknown> = await importOrGiveUp(path).catch((error: unknown) => {
    throw new Error(`${path}: cannot be loaded: ${describeFailure(path, error)}`);
  });
  const { default: fallback, ...named } = exported;
  if (isOwnPolicy(fallback))
    throw new Error(`${path}: a policy is known by its export's name; write export const NAME = definePolicy(…)`);
  const unnamed = typeof fallback === 'function' ? { [fallback.name]: fallback } : Object(fallback);
  const all = Object.entries({ ...unnamed, ...named }).filter(([name]) => name !== 'default');
  const programs = all.filter(([, value]) => kindOf(value) === 'GeneratorFunction');
  const policies = all.filter(([, value]) => isOwnPolicy(value));
  const isEmpty = programs.length + policies.length === 0;
  for (const [name] of all.filter(([, value]) => kindOf(value) === 'AsyncGeneratorFunction')) {
    const complaint = `${path}: ${name} is an async generator, and a program cannot await; remove the word async`;
    if (isEmpty) throw new Error(complaint);
    console.error(printable(complaint));
  }
  if (isEmpty)
    throw new Error(
      `${path}: exports no program or policy; write export function* hello(argv) { … }, or use definePolicy`,
    );
  return { programs: Object.fromEntries(programs), policies: Object.fromEntries(policies) } as Exports;
}
