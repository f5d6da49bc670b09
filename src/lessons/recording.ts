// Writes what was typed in a session as a lesson, which replays with the same events.
import { printable } from '../abi/text.js';
import type { Input } from '../machine/inputs.js';
import type { Session } from '../machine/session.js';
import { SETUP_KEYS, type Setup, setupFlagName } from '../sched/settings/setup.js';
import { LESSON_FORMAT, MAX_RUN, SIGNAL_NAMES } from './lesson.js';

export function recordingOf({ options, inputs, firstInputTick, bus }: Session): string {
  const start = new Date(options.startTime * 1000).toISOString().replace('.000', '');
  const lines = [`lesson ${LESSON_FORMAT}`, 'title A recorded run', `policy ${options.policy}`, `start ${start}`];
  lines.push(...setupLines(options.setup ?? {}), '', 'say PennOS has booted.');
  let now = firstInputTick;
  const runUpTo = (tick: number): void => {
    for (; now < tick; now = Math.min(tick, now + MAX_RUN)) lines.push(`run ${Math.min(MAX_RUN, tick - now)} ticks`);
  };
  for (const { tick, input } of inputs) {
    runUpTo(tick);
    const directive = directiveFor(input);
    lines.push('', `say ${printable(directive.replace(/^type /, '$ '))}`, directive);
  }
  runUpTo(bus.tick);
  return `${lines.join('\n')}\n`;
}

const setupLines = (setup: Partial<Setup>): string[] =>
  SETUP_KEYS.filter((key) => key in setup).map((key) => `${setupFlagName(key)} ${setup[key]}`);

function directiveFor(input: Input): string {
  switch (input.kind) {
    case 'text':
      return directiveForText(input.text);
    case 'interrupt':
      return 'key ctrl-c';
    case 'suspend':
      return 'key ctrl-z';
    case 'signal':
      return `signal ${SIGNAL_NAMES[input.signal]} ${input.pid}`;
    case 'nice':
      return `nice ${input.priority} ${input.pid}`;
    case 'policy':
      return `sched ${input.spec}`;
    case 'setup':
      return setupLines(input.changes).join('\n');
    case 'reboot':
      return 'reboot';
    case 'workload':
      throw new Error('a workload cannot be recorded');
  }
}

function directiveForText(text: string): string {
  if (text === '') return 'key ctrl-d';
  if (text === '\n') return 'key enter';
  const line = text.trim();
  // `type` trims its line and adds the newline, so anything else must be spelled out.
  const plain = text === `${line}\n` && !/[\p{Cc}\ufeff]/u.test(line);
  return plain ? `type ${line}` : `send ${JSON.stringify(text).replaceAll('\ufeff', '\\ufeff')}`;
}
