import { expect, test } from 'vitest';
import { sandbox } from '../support/sandbox.js';

const load = (source: string, input: string, ...args: string[]) =>
  sandbox({ 'own.mjs': `import * as os from 'pennos';\n${source}\n` }).pennos(input, '--load', 'own.mjs', ...args);

test.each([
  [
    'a rejected promise',
    "Promise.reject(new Error('no')); yield* os.s_sleep(1);",
    'a promise was rejected: own.mjs:2: no',
  ],
  ['a timer that throws', "setImmediate(() => { throw 'late'; });", 'a callback failed: late'],
  ['process.exit', 'process.exit(3);', 'p: own.mjs:2: process.exit would end all of PennOS'],
  ['an error, with a timer left behind', 'setInterval(() => {}, 99); null.field;', 'p: own.mjs:2: Cannot read'],
  ['a forgotten yield*', "os.s_write(1, 'lost');", 'p: s_write did nothing: write yield*'],
  ['a PID as text', "yield* os.s_kill('2', 0); yield* os.u_perror();", "this is the text '2'"],
  [
    'an async generator',
    "yield* os.s_spawn(async function* () {}, ['kid']);",
    'kid: a program cannot be an async generator',
  ],
])('%s is named, and the machine goes on', (_, body, message) => {
  const result = load(`export function* p() { ${body} }`, 'p\nsleep 9000\necho alive');
  expect(result).toMatchObject({ code: 0, out: 'alive\n', err: expect.stringContaining(message) });
});

test.each([
  ['\nexport function* p() { let let; }', 'own.mjs:3'],
  [
    'export function p() { yield* os.s_compute(); }',
    'own.mjs:2: Unexpected strict mode reserved word; yield needs function*',
  ],
  ['await new Promise(() => {});', 'an await at its top level never ends'],
  ["import 'data:text/javascript,let x = ;';", 'in a file that it imports'],
  ['missing();', 'own.mjs:2: missing is not defined'],
  ["import { s_fork } from 'pennos';", 'own.mjs:2'],
  ['export async function* p() {}', 'p is an async generator'],
])('a module that cannot load says where: %j', (source, message) => {
  expect(load(source, '')).toMatchObject({ code: 1, err: expect.stringContaining(message) });
});

test('a call that is started later is not taken for a forgotten one', () => {
  const source =
    "export function* p() { const call = os.s_write(1, 'a'); yield* os.s_sleep(2); yield* call; }\nexport const dog = os.s_cat;";
  expect(load(source, 'p\ndog\nb')).toMatchObject({ out: 'ab', err: '' });
});

test('steps that yield are not added up against the limit', () => {
  const step = "for (const end = Date.now() + 30; Date.now() < end; ); yield* os.s_write(1, '.');";
  expect(load(`export function* p() { for (let i = 0; i < 20; i++) { ${step} } }`, 'p')).toMatchObject({
    out: '.'.repeat(20),
    err: '',
  });
});

test('a loop that begins after many good steps is cut off, and the other processes lose no tick', () => {
  const source = `export function* p() { for (const end = Date.now() + 600; Date.now() < end; ) yield* os.s_compute(); for (;;); }`;
  const { pennos, text } = sandbox({ 'own.mjs': `import * as os from 'pennos';\n${source}` });
  const result = pennos('p\np\necho alive', '--load', 'own.mjs');
  expect([result.out, result.err.match(/without yielding/g)?.length]).toEqual(['alive\n', 2]);
  const ticks = [...text('log').matchAll(/^\[(\d+)\]\tSCHEDULE/gm)].map((match) => Number(match[1]));
  expect(ticks.every((tick, index) => tick === index)).toBe(true);
});
