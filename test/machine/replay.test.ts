import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode } from '../../src/abi/text.js';
import { hostFiles } from '../../src/host/host-files.js';
import { LogFile } from '../../src/host/output/log-file.js';
import { packagePath } from '../../src/host/package-files.js';
import { parseLesson } from '../../src/lessons/parse.js';
import { recordingOf } from '../../src/lessons/recording.js';
import type { Session } from '../../src/machine/session.js';
import { toCommands } from '../../src/machine/user-programs.js';
import { cases } from '../support/cases.js';
import { anySetup, POLICY_NAMES, play, randomRun } from '../support/random-runs.js';
import { sandbox } from '../support/sandbox.js';
import { demoSession, playLesson } from '../support/session.js';

/** Returns the list that the session's events go into. A rewind empties it. */
function watched(session: Session) {
  const events: string[] = [];
  session.bus.subscribe((event, tick) => {
    if (event.type === 'rewound') events.length = 0;
    else if (event.type !== 'replayed')
      events.push(
        JSON.stringify([tick, event, 'bytes' in event && decode(event.bytes)], (key, value) =>
          key === 'bytes' ? 0 : value,
        ),
      );
  });
  return events;
}

const line = (text: string, ticks = 6): [any, number] => [{ kind: 'text', text: `${text}\n` }, ticks];

test('a branch with no change replays identically, log file included', () => {
  const { path, text } = sandbox();
  const property = fc.property(randomRun, fc.nat(), anySetup, (run, pick, setup) => {
    const session = demoSession({ setup });
    const log = new LogFile(path('log'));
    session.bus.subscribe(log.listen);
    const events = watched(session);
    session.boot();
    const booted = session.bus.tick - 1;
    play(session, run);
    log.flush();
    const original = { events: [...events], log: text('log'), inputs: session.inputs, end: session.bus.tick };
    const through = booted + (pick % (original.end - booted));
    session.rewind(through);
    expect(session.bus.tick).toBe(through + 1);
    for (const { tick, input } of original.inputs.filter((each) => each.tick > through)) {
      while (session.bus.tick < tick) session.tick();
      session.apply(input);
    }
    while (session.bus.tick < original.end) session.tick();
    log.close();
    expect([events, text('log')]).toEqual([original.events, original.log]);
  });
  fc.assert(property, { numRuns: cases(60) });
});

test('playing a recording gives the same events', () => {
  const property = fc.property(randomRun, fc.constantFrom(...POLICY_NAMES), anySetup, (run, policy, setup) => {
    const live = demoSession({ policy, setup, startTime: 1_800_000_000 });
    const liveEvents = watched(live);
    live.boot();
    play(live, run);
    const { lesson } = parseLesson(Buffer.from(recordingOf(live)), '');
    let replayEvents: string[] = [];
    playLesson(lesson, (replay) => {
      replayEvents = watched(replay);
    });
    expect(replayEvents).toEqual(liveEvents);
  });
  fc.assert(property, { numRuns: cases(60) });
});

test('a lesson saved by the first release gives the log that it gave then', () => {
  const released = (name: string) => readFileSync(packagePath('test', 'machine', 'released', name));
  const { path, text } = sandbox();
  const log = new LogFile(path('log'));
  const { lesson } = parseLesson(released('format-1.lesson'), '');
  expect(playLesson(lesson, ({ bus }) => bus.subscribe(log.listen))).toEqual([]);
  log.close();
  expect(text('log')).toBe(released('format-1.txt').toString().replaceAll('\r', ''));
});

test('a replay neither reads nor writes the host again', () => {
  const { path } = sandbox({ in: 'first' });
  const session = demoSession({ host: hostFiles(undefined) });
  const events = watched(session);
  session.boot();
  play(session, [line(`cp -h ${path('in')} a`), line(`cp a -h ${path('out')}`), line('cat a')]);
  const before = [...events];
  rmSync(path('in'));
  writeFileSync(path('out'), 'edited since');
  session.rewind(session.bus.tick - 1);
  expect([events, readFileSync(path('out'), 'utf8')]).toEqual([before, 'edited since']);
});

test('a program that never yields is terminated, and a replay does not run it again', () => {
  let starts = 0;
  const loaded = toCommands({
    *stuck() {
      for (starts++; ; );
    },
  });
  const session = demoSession({ loaded });
  const events = watched(session);
  session.boot();
  play(session, [line('stuck')]);
  const before = [...events];
  expect(before.join()).toContain('stuck: terminated: it ran for 500 ms without yielding');
  session.rewind(session.bus.tick - 1);
  expect([events, starts, session.atPrompt]).toEqual([before, 1, true]);
});
