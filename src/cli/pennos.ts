// The `pennos` command runs the machine on a plain terminal or a pipe.
import type { Command } from 'commander';
import { Bus } from '../events/bus.js';
import { openConsole } from '../host/console/console.js';
import { onTermination } from '../host/exit.js';
import { causeOf } from '../host/host-error.js';
import { hostFiles } from '../host/host-files.js';
import { openDisk } from '../host/input/input-files.js';
import { loadModules } from '../host/modules/load-modules.js';
import { timeLimit } from '../host/modules/time-limit.js';
import { checkOutput } from '../host/output/guard.js';
import { LogFile } from '../host/output/log-file.js';
import { LOG } from '../host/output/output-kinds.js';
import { allWritten, isReaderBehind } from '../host/output/output-streams.js';
import { nodeTimers } from '../host/timers.js';
import { Clock } from '../machine/clock.js';
import { Machine } from '../machine/machine.js';
import { FEW_FINDINGS, mountWarnings } from '../machine/mount-warnings.js';
import type { SetupOptions } from '../machine/requested-settings.js';
import { OverrunWatchdog } from '../machine/watchdog.js';
import { DEFAULT_POLICY } from '../sched/settings/spec.js';
import { defineCommand, runCommand, warn } from './command.js';
import { addSetupOptions, checkedSetup } from './setup-options.js';
import { checkedSpec, fileName, loadOption, policyOption, tickOption } from './shared-options.js';

interface Options extends SetupOptions {
  readonly tickMs: number;
  readonly policy?: string;
  readonly load?: string[];
}

async function pennos(imagePath: string, logPath: string, options: Options, command: Command): Promise<void> {
  const modules = await loadModules(options.load);
  const policy = checkedSpec(command, options.policy ?? DEFAULT_POLICY, modules.policies, true).text;
  const setup = checkedSetup(command, options, false);
  const device = openDisk(imagePath, 'write', "make one with: echo 'mkfs NAME 1 0' | pennfat");
  const log = openLog(logPath, imagePath);
  if (log.notice) warn('pennos', log.notice);
  const terminal = openConsole((kind) => machine.apply({ kind }));

  const bus = new Bus();
  const problems: string[] = [];
  bus.subscribe(log.listen);
  bus.subscribe((event) => {
    if (event.type === 'output') terminal.write(event.bytes, event.isError);
    if (event.type === 'mounted')
      for (const line of mountWarnings(event, imagePath, FEW_FINDINGS)) warn('pennos', `${imagePath}: ${line}`);
    if (event.type === 'policy-failed') warn('pennos', `${event.message}; ${DEFAULT_POLICY} takes over`);
    if (event.type === 'disk-failed') problems.push(`${imagePath}: ${event.message}`);
  });
  const machine = new Machine({
    bus,
    device,
    ...modules,
    setup,
    policy,
    terminal: terminal.interactive ? 'plain' : 'pipe',
    host: hostFiles(imagePath),
    now: () => Date.now() / 1000,
    watchdog: new OverrunWatchdog(timeLimit),
  });
  const { kernel } = machine;
  onTermination(() => kernel.halt('shutdown'), ...terminal.fatalSignals);
  process.on('exit', () => log.flush());

  const halted = new Promise<void>((resolve) => bus.subscribe((event) => event.type === 'halted' && resolve()));
  const clock = new Clock(nodeTimers, options.tickMs, runTicks, () => log.flush());
  let reading = false;

  function runTicks(isDue: () => boolean): void {
    kernel.runWhile(() => !kernel.terminal.isAwaitingPipe && !isReaderBehind() && isDue());
    if (kernel.halted || kernel.terminal.isAwaitingPipe) clock.stop();
    if (kernel.terminal.isAwaitingPipe) read();
    else if (isReaderBehind()) waitForReader();
  }

  /** Stops the clock until the output has been read, so that it does not pile up in memory. */
  async function waitForReader(): Promise<void> {
    clock.stop();
    await allWritten();
    if (!kernel.halted) clock.start();
  }

  /** Finishes at once the tick that was waiting for piped input. */
  function resumeTick(): void {
    clock.start();
    kernel.step();
    runTicks(() => false);
  }

  /** A terminal is read all the time, and a pipe only when a process asks. */
  async function read(): Promise<void> {
    if (reading) return;
    reading = true;
    const line = await terminal.read();
    reading = false;
    if (kernel.halted) return;
    kernel.terminal.receive(line, '');
    if (terminal.interactive) read();
    else resumeTick();
  }

  if (terminal.interactive) read();
  clock.start();
  await halted;

  terminal.close();
  log.close();
  device.close();
  await allWritten();
  if (kernel.halted === 'crash') problems.push(`the power was cut; ${imagePath} was not unmounted`);
  if (log.failure) problems.push(log.failure);
  if (problems.length > 0) throw new Error(problems.join('\n'));
}

function openLog(path: string, imagePath: string): LogFile {
  try {
    checkOutput(path, LOG, { 'the mounted image': imagePath });
    return new LogFile(path);
  } catch (error) {
    throw new Error(`${path}: ${causeOf(error)}\nthe LOG argument says where the log goes: pennos IMAGE LOG`);
  }
}

await runCommand(
  addSetupOptions(
    defineCommand('pennos', 'PennOS on a plain terminal or a pipe. pennos-tui is the same machine in a dashboard.', [
      'pennos disk.img',
      'pennos disk.img run.log --policy rr:quantum=4',
      "echo 'ps' | pennos disk.img --tick-ms 0",
    ])
      .argument('<IMAGE>', 'a PennFAT image', fileName)
      .argument('[LOG]', 'where the log goes', fileName, 'log/log.txt')
      .addOption(tickOption())
      .addOption(policyOption())
      .addOption(loadOption())
      .action(pennos),
  ),
);
