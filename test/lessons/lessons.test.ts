import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../src/host/package-files.js';
import type { Action } from '../../src/lessons/lesson.js';
import { parseLesson } from '../../src/lessons/parse.js';
import { LogWriter } from '../../src/logs/log-writer.js';
import { TestDashboard } from '../support/dashboard.js';
import { SAVED_FORMS } from '../support/saved-forms.js';
import { playLesson } from '../support/session.js';

test('the lessons of the first release play to the same logs', () => {
  const folder = packagePath('test', 'machine', 'released', 'lessons');
  const digests = readdirSync(folder)
    .sort()
    .map((file) => {
      const writer = new LogWriter();
      const digest = createHash('sha1');
      const { lesson } = parseLesson(readFileSync(`${folder}/${file}`), file);
      playLesson(lesson, ({ bus }) => bus.subscribe((event, tick) => digest.update(writer.lineFor(event, tick))));
      return digest.digest('hex').slice(0, 8);
    });
  expect(digests.join(' ')).toBe(
    'ad4ee28d 06400715 a51b26de 66ce7de5 87bbd3bb f502ccb1 f533a44d 04d22fae 8aa6c53f a657194b',
  );
});

describe('a lesson file', () => {
  const parse = (text: string | Buffer) => parseLesson(Buffer.from(text), 'untitled').lesson;
  // Every word of format 1. It must go on meaning this.
  const FORMAT_1 = `lesson 1\ntitle Café\npolicy rr\nstart 2026-03-01T09:00:00Z\n# note\nsay Hello\ntype ls\ndo ps\nsend "a\\tb"\nkey ctrl-c\nrun 3 ticks\nrun until exited ls within 9 ticks\nsignal stop 3\nnice 0 3\nsched sjf\nreboot\nshow fat\nzoom shell\ninspect readme\n`;
  const meaning = (text: string | Buffer) => {
    const { beats, text: _, ...heading } = parse(text);
    const withoutLine = ({ line, ...action }) => action;
    return { ...heading, beats: beats.map(({ caption, steps }) => ({ caption, steps: [...steps].map(withoutLine) })) };
  };
  const input = (value: object) => ({ kind: 'input', input: value });

  test('of format 1 reads as it always has', () => {
    const steps = [
      ...[
        input({ kind: 'text', text: 'ls\n' }),
        input({ kind: 'text', text: 'ps\n' }),
        { kind: 'until', event: 'prompt', within: 1000 },
      ],
      ...[input({ kind: 'text', text: 'a\tb' }), input({ kind: 'interrupt' }), { kind: 'run', ticks: 3 }],
      ...[{ kind: 'until', event: 'exited', pidOrName: 'ls', within: 9 }, input({ kind: 'signal', signal: 1, pid: 3 })],
      ...[
        input({ kind: 'nice', priority: 0, pid: 3 }),
        input({ kind: 'policy', spec: 'sjf' }),
        input({ kind: 'reboot' }),
      ],
      ...[
        { kind: 'show', pane: 'fat' },
        { kind: 'zoom', pane: 'shell' },
        { kind: 'inspect', target: 'readme' } satisfies Action,
      ],
    ];
    expect(meaning(FORMAT_1)).toEqual({
      title: 'Café',
      policy: 'rr:quantum=2,ties=arrival',
      startTime: 1_772_355_600,
      beats: [{ caption: 'Hello', steps }],
    });
  });

  test.each(SAVED_FORMS)('reads the same with %s', (_, save) => {
    expect(meaning(save(FORMAT_1))).toEqual(meaning(FORMAT_1));
  });

  test('has all its mistakes reported, each with its line', () => {
    expect(() => parse('lesson 2\nsay Hi\nrun many\n\njump\nshow disk\nrun until over')).toThrow(
      /^line 1: .*format 1.*\nline 3: .*'many'\nline 5: unknown word 'jump'.*\nline 6: unknown pane 'disk'.*\nline 7: unknown event 'over'/,
    );
  });

  test('can hold a workload, whose mistakes have their lines in the lesson', () => {
    expect(() => parse('say Hi\nworkload\nname,burst\nA,x\nend\nlayout wide')).toThrow(
      /^line 4: burst 'x'.*\nline 6: unknown layout/,
    );
    expect(() => parse('say Hi\nworkload\nburst\n3')).toThrow("line 2: the workload's table needs a line 'end'");
    expect(playLesson(parse('say Hi\nworkload\nburst\n3\nend\nworkload\nburst\n3\nend'))).toEqual([
      expect.stringContaining('has not ended'),
    ]);
  });

  test('never waits beyond its bound', () => {
    const app = new TestDashboard({}, { lesson: parse('say Hi\nrun until exited 9 within 50') });
    app.dashboard.playback.pause();
    expect(app.screen).toMatch(/tick 51[\s\S]*Lesson line 2: no exited 9 within 50 ticks/);
  });
});
