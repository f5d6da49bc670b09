// Lists every key and what it does. This one table drives the dispatch, the footer, the help and docs/keys.md.
import { P_SIGCONT, P_SIGSTOP, P_SIGTERM } from '../../abi/constants.js';
import { PROTOCOLS } from '../../abi/locks.js';
import { PANE_NAMES } from '../../lessons/lesson.js';
import type { Input } from '../../machine/inputs.js';
import { MENU_KEYS, openBlockPrompt, openMenu, openPage, openPolicyPicker } from '../dialogs/dialogs.js';
import type { Topic } from '../dialogs/help-pages.js';
import { THEME_NAMES } from '../draw/theme.js';
import type { ProcessRecord } from '../panes/processes/processes-view.js';
import { goToNextMark, panAxis, showWholeRun, zoomAxis } from '../panes/timeline/axis-keys.js';
import type { Controls, Requirement } from './controls.js';

export interface Binding {
  /** What the key cannot work without. A race, a replayed log or a terminal may not have it. */
  readonly needs?: Requirement;
  readonly where: 'everywhere' | 'shell' | 'controls';
  /** The heading under which the help lists it. */
  readonly topic: Topic;
  readonly keys: readonly string[];
  /** The keys as people write them. Those that a browser keeps for itself, such as Ctrl-N, are left out. */
  readonly label: string;
  readonly description: string;
  /** Returns the key's entry in the footer, or false for none. Entries that do not fit are dropped from the end. */
  readonly hint?: (dashboard: Controls) => string | false;
  run(dashboard: Controls, key: string): void;
}

const BLOCK_JUMPS: Readonly<Record<string, number>> = { '[': -1, ']': 1, '{': -32, '}': 32 };
const SIGNALS: Readonly<Record<string, number>> = { k: P_SIGTERM, s: P_SIGSTOP, c: P_SIGCONT };

const inShell = ({ navigation }: Controls): boolean => navigation.mode === 'shell';
const inPast = ({ playback }: Controls): boolean => playback.ticksAgo > 0;
const byDecision = ({ stepper }: Controls): boolean => stepper.size === 'decision';
const inLesson = ({ playback }: Controls): boolean => playback.lesson !== undefined;
const isFocused = (pane: string, { navigation }: Controls): boolean => navigation.pane === pane;
const pauseHint = ({ playback }: Controls): string => (playback.paused ? 'resume' : 'pause');
const togglePause = ({ playback }: Controls): void => (playback.paused ? playback.resume() : playback.pause());

const editLine = ({ shellLine }: Controls, key: string): void => void shellLine.editor.press(key);

function homeOrEnd(dashboard: Controls, key: string): void {
  const { playback } = dashboard;
  if (key === 'end' && inPast(dashboard)) playback.goTo(Infinity);
  else if (inShell(dashboard) && dashboard.shellLine.editor.value !== '') editLine(dashboard, key);
  else if (key === 'home') {
    playback.pause();
    playback.goTo(playback.history.oldestTick);
  }
}

function stepHint(dashboard: Controls): string {
  if (dashboard.playback.view.isBeforeChoice) return 'answer';
  return byDecision(dashboard) ? 'next decision' : 'step';
}

/** Whether the footer lists ^C and ^Z. At the prompt they give way to the longer hint for stepping by decision. */
const showsSignalHint = (dashboard: Controls): boolean =>
  inShell(dashboard) &&
  !inPast(dashboard) &&
  !(byDecision(dashboard) && dashboard.playback.view.terminal.shellHasTerminal);

function switchStepSize(dashboard: Controls): void {
  dashboard.stepper.switchSize();
  dashboard.notice = byDecision(dashboard) ? 'A step now goes to the next decision.' : 'A step is now one tick.';
}

/** The notice names the key that was pressed, since some terminals keep Ctrl-G for themselves. */
function askWhoRunsNext(dashboard: Controls, key: string): void {
  dashboard.stepper.toQuestion(() => {
    dashboard.notice = `No choice between two or more has come up; ${key === 'ctrl-g' ? '^G' : key} looks further.`;
  });
}

function nextTheme(dashboard: Controls): string {
  const theme = THEME_NAMES[THEME_NAMES.indexOf(dashboard.look.theme) + 1] ?? THEME_NAMES[0];
  dashboard.look = { ...dashboard.look, theme };
  return `Theme: ${theme}.`;
}

function actOnSelected(dashboard: Controls, inputFor: (process: ProcessRecord) => Input): void {
  const { navigation, playback } = dashboard;
  const process = isFocused('processes', dashboard)
    ? playback.view.processes.alive.get(navigation.selectedPid ?? 0)
    : undefined;
  if (process) dashboard.applyInputs([inputFor(process)]);
  else dashboard.notice = 'Select a living process first: 2, then the up and down arrows.';
}

// biome-ignore format: a table
export const BINDINGS: readonly Binding[] = [
  { where: 'everywhere', topic: 'Screen, everywhere', keys: ['escape'], label: 'Esc', description: 'shell or controls; close',
    hint: (d) => (d.navigation.inspecting && !inShell(d) ? 'Esc close' : !d.unavailable.machine && `Esc ${inShell(d) ? 'controls' : 'shell'}`),
    run: (d) => d.navigation.switchMode(d.playback.view) },
  { where: 'everywhere', topic: 'Time, everywhere', keys: ['ctrl-p'], label: '^P', description: 'pause or resume',
    hint: (d) => inShell(d) && `^P ${pauseHint(d)}`, run: togglePause },
  { where: 'everywhere', topic: 'Time, everywhere', keys: ['pagedown'], label: 'PgDn (→)', description: 'a step on, or a beat',
    hint: (d) => (inLesson(d) ? 'PgDn next' : inShell(d) && `PgDn ${stepHint(d)}`), run: (d) => d.pressPageKey(1) },
  { where: 'everywhere', topic: 'Time, everywhere', keys: ['pageup'], label: 'PgUp (←)', description: 'a step back, or a beat',
    hint: (d) => inShell(d) && 'PgUp back', run: (d) => d.pressPageKey(-1) },
  { where: 'everywhere', topic: 'Time, everywhere', keys: ['home', 'end'], label: 'Home End', description: 'oldest tick, the present',
    hint: (d) => inPast(d) && 'End present', run: homeOrEnd },
  { where: 'everywhere', topic: 'Commands', needs: 'machine', keys: ['ctrl-c', 'ctrl-z'], label: '^C ^Z', description: 'end, stop the foreground job',
    hint: (d) => showsSignalHint(d) && '^C interrupt  ^Z stop',
    run: (d, key) => d.shellLine.signal(key === 'ctrl-c' ? 'interrupt' : 'suspend') },

  { where: 'everywhere', topic: 'Time, everywhere', needs: 'machine', keys: ['ctrl-g'], label: '^G', description: 'guess who runs next', run: askWhoRunsNext },
  { where: 'everywhere', topic: 'Screen, everywhere', keys: MENU_KEYS, label: '^F', description: 'find a lesson or example', run: openMenu },
  { where: 'everywhere', topic: 'Screen, everywhere', needs: 'machine', keys: ['ctrl-y', 'ctrl-t'], label: '^Y', description: 'next layout', run: (d) => d.navigation.cycleLayout() },
  { where: 'everywhere', topic: 'Screen, everywhere', needs: 'machine', keys: ['ctrl-o'], label: '^O', description: 'read the latest output', run: (d) => openPage(d, 'output') },
  { where: 'everywhere', topic: 'Screen, everywhere', needs: 'page', keys: ['ctrl-b'], label: '^B', description: 'copy the link to this', run: (d) => d.observer.page?.copyLink() },
  { where: 'everywhere', topic: 'Screen, everywhere', keys: ['ctrl-l'], label: '^L', description: 'repaint; clear the shell',
    run(d) {
      // A new look makes the screen paint every cell.
      d.look = { ...d.look };
      if (inShell(d)) d.shellLine.clearScreen();
    } },

  { where: 'shell', topic: 'Commands', keys: ['enter'], label: 'Enter', description: 'enter the line; reboot',
    run: (d) => (d.playback.view.halted ? d.reboot() : d.shellLine.submit()) },
  { where: 'shell', topic: 'Commands', keys: ['up', 'down'], label: '↑ ↓', description: 'earlier lines',
    run: (d, key) => d.shellLine.recall(key === 'up' ? 1 : -1) },
  { where: 'shell', topic: 'Commands', keys: ['tab'], label: 'Tab', description: 'complete a command or file', run: (d) => d.shellLine.complete() },
  { where: 'shell', topic: 'Editing the line', keys: ['left', 'right', 'backspace', 'delete', 'ctrl-a', 'ctrl-e'], label: '← → ^A ^E', description: 'move; to start, to end', run: editLine },
  { where: 'shell', topic: 'Editing the line', keys: ['ctrl-u', 'ctrl-k'], label: '^U ^K', description: 'cut to start, to end', run: editLine },
  { where: 'shell', topic: 'Editing the line', keys: ['alt-backspace', 'ctrl-w'], label: 'Alt Bksp', description: 'cut a word', run: editLine },
  { where: 'shell', topic: 'Editing the line', keys: ['alt-left', 'alt-right', 'alt-b', 'alt-f', 'alt-d'], label: 'Alt ← →', description: 'by words (also Alt b f d)', run: editLine },
  { where: 'shell', topic: 'Commands', keys: ['ctrl-d'], label: '^D', description: 'end of input; quit',
    hint: (d) => (d.playback.view.terminal.shellHasTerminal || d.playback.view.halted ? '^D quit' : '^D end'), run: (d) => d.shellLine.endInput() },

  { where: 'controls', topic: 'Dashboard', keys: ['?'], label: '?', description: 'this help', hint: () => '? help',
    run: (d) => openPage(d, 'help') },
  { where: 'controls', topic: 'Time', needs: 'log', keys: ['f'], label: 'f', description: "a log's next finding", hint: () => 'f finding',
    run(d) { if (!d.playback.goToFinding()) d.notice = 'This run has no findings.'; } },
  { where: 'controls', topic: 'Time', keys: [' '], label: 'Space', description: 'pause or resume', hint: (d) => `Space ${pauseHint(d)}`, run: togglePause },
  { where: 'controls', topic: 'Scheduling', keys: ['j'], label: 'j', description: 'edit the table of jobs', hint: () => 'j edit', run: (d) => d.observer.edit() },
  { where: 'controls', topic: 'Time', keys: ['right', 'alt-right', 'n', 'left', 'alt-left', 'b'], label: '→ n  ← b', description: 'a step on; a step back', hint: (d) => `←→ ${d.stepper.size}`,
    run: (d, key) => (key === 'n' || key.endsWith('right') ? d.stepForward() : d.stepBack()) },
  { where: 'controls', topic: 'Panes', needs: 'panes', keys: ['tab', 'shift-tab', '1', '2', '3', '4', '5'], label: 'Tab 1-5', description: 'choose a pane', hint: () => 'Tab pane',
    run({ navigation, playback, unavailable }, key) {
      const pane = PANE_NAMES[Number(key) - 1];
      if (pane === 'fat' && unavailable.machine) return;
      if (pane) navigation.focusPane(pane, playback.view);
      else navigation.focusNextPane(key === 'tab' ? 1 : -1, playback.view);
    } },
  { where: 'controls', topic: 'Panes', needs: 'machine', keys: ['enter'], label: 'Enter', description: 'inspect the selection',
    hint: (d) => !d.navigation.inspecting && (isFocused('processes', d) || isFocused('fat', d)) && 'Enter inspect',
    run: (d) => d.navigation.inspect(d.playback.view) },
  { where: 'controls', topic: 'Panes', needs: 'machine', keys: ['z'], label: 'z', description: 'zoom the pane', hint: (d) => (d.navigation.zoomed ? 'z unzoom' : 'z zoom'),
    run: (d) => d.navigation.toggleZoom() },
  { where: 'controls', topic: 'Dashboard', keys: ['q'], label: 'q', description: 'quit', hint: () => 'q quit', run: (d) => d.askToQuit() },
  { where: 'controls', topic: 'Panes', keys: ['up', 'down'], label: '↑ ↓', description: 'select or scroll',
    run: (d, key) => d.navigation.moveUpOrDown(key === 'up' ? -1 : 1, d.playback.view) },
  { where: 'controls', topic: 'Time', keys: ['d'], label: 'd', description: 'step by decision or tick',
    hint: (d) => `d by ${byDecision(d) ? 'tick' : 'decision'}`, run: switchStepSize },
  { where: 'controls', topic: 'Time', keys: ['e'], label: 'e', description: 'run to the next change', hint: () => 'e next change',
    run: (d) => d.stepper.toChange(() => { d.notice = 'No process has changed its state yet; e looks further.'; }) },
  { where: 'controls', topic: 'Time', needs: 'machine', keys: ['h'], label: 'h', description: 'guess who runs next', run: askWhoRunsNext },
  { where: 'controls', topic: 'Chart', keys: ['i', 'o', 'a'], label: 'i o a', description: 'zoom in, out, whole run',
    run: (d, key) => (key === 'a' ? showWholeRun(d) : zoomAxis(d, key === 'i' ? 'in' : 'out')) },
  { where: 'controls', topic: 'Chart', keys: [',', '.'], label: ', .', description: 'pan left, right', run: (d, key) => panAxis(d, key === '.' ? 1 : -1) },
  { where: 'controls', topic: 'Chart', keys: ['m'], label: 'm', description: 'go to the next mark', run: goToNextMark },
  { where: 'controls', topic: 'Time', keys: ['+', '=', '-', '_'], label: '+ -', description: 'faster, slower', hint: () => '+ - speed',
    run: (d, key) => d.playback.changeSpeed('+='.includes(key)) },
  { where: 'controls', topic: 'Scheduling', needs: 'machine', keys: ['p'], label: 'p', description: 'pick a policy', hint: () => 'p policy', run: openPolicyPicker },
  { where: 'controls', topic: 'Scheduling', needs: 'machine', keys: ['l'], label: 'l', description: 'next protocol for locks',
    hint: (d) => d.playback.view.locks.all.size > 0 && 'l locks',
    run(d) {
      const locks = PROTOCOLS[PROTOCOLS.indexOf(d.playback.view.locks.protocol) + 1] ?? PROTOCOLS[0];
      d.applyInputs([{ kind: 'setup', changes: { locks } }], () => { d.notice = `Locks: ${locks}.`; });
    } },
  { where: 'controls', topic: 'Scheduling', needs: 'machine', keys: Object.keys(SIGNALS), label: 'k s c', description: 'kill, stop, continue process',
    hint: (d) => isFocused('processes', d) && 'k kill  s stop  c continue',
    run: (d, key) => actOnSelected(d, ({ pid }) => ({ kind: 'signal', pid, signal: SIGNALS[key] ?? -1 })) },
  { where: 'controls', topic: 'Scheduling', needs: 'machine', keys: ['<', '>'], label: '< >', description: 'its priority towards 0, 2',
    run: (d, key) => actOnSelected(d, ({ pid, priority }) => ({ kind: 'nice', pid, priority: key === '<' ? Math.min(2, priority - 1) : priority + 1 })) },
  { where: 'controls', topic: 'Disk', needs: 'machine', keys: [...Object.keys(BLOCK_JUMPS), 'g'], label: '[ ] { } g', description: 'block: by 1, by 32, go to',
    hint: (d) => isFocused('fat', d) && '[ ] block',
    run: (d, key) => (key === 'g' ? openBlockPrompt(d) : d.navigation.moveBlock(BLOCK_JUMPS[key] ?? 0, d.playback.view)) },
  { where: 'controls', topic: 'Dashboard', keys: ['w'], label: 'w', description: 'write the screen as an SVG', run(d) { d.notice = d.observer.saveScreen(); } },
  { where: 'controls', topic: 'Dashboard', needs: 'page', keys: ['u'], label: 'u', description: 'use a file of your own', run: (d) => d.observer.page?.chooseFile() },
  { where: 'controls', topic: 'Disk', needs: 'page', keys: ['v'], label: 'v', description: 'download the disk', run: (d) => d.observer.page?.downloadDisk() },
  { where: 'controls', topic: 'Dashboard', keys: ['t'], label: 't', description: 'next theme', run(d) { d.notice = nextTheme(d); } },
  { where: 'controls', topic: 'Disk', needs: 'machine', keys: ['r'], label: 'r', description: 'reboot after a crash', run: (d) => d.reboot() },
];

export const bindingsIn = (mode: 'shell' | 'controls'): Binding[] =>
  BINDINGS.filter(({ where }) => where === 'everywhere' || where === mode);

export const bindingFor = (key: string, mode: 'shell' | 'controls'): Binding | undefined =>
  bindingsIn(mode).find(({ keys }) => keys.includes(key));
