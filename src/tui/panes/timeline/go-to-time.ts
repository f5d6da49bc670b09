// Pauses, and takes the screen to a time on the chart, or as near to it as the run and its history allow.
import type { Controls } from '../../input/controls.js';
import { clockOf } from '../../sentences/describe.js';

/** A workload runs on to a time that has not come. A lesson keeps to its beats, and a live machine waits for input. */
export function goToTime(dashboard: Controls, time: number): void {
  const { playback, stepper } = dashboard;
  const say = (text: string): void => {
    dashboard.notice = `${text} ${clockOf(playback.view)}.`;
  };
  if (playback.view.isBeforeChoice) {
    dashboard.notice = 'The chart stays at this time until PgDn shows who runs next.';
    return;
  }
  playback.pause(() => {
    const { oldestTick, present } = playback.history;
    const { workload } = playback.view.processes;
    // A workload's clock shows the time that has passed, so its time 0 comes just before its first tick.
    const tick = workload ? workload.start + time - 1 : time;
    playback.goTo(Math.max(tick, oldestTick));
    if (tick < oldestTick) say('History starts at');
    else if (tick <= present.tick) return;
    else if (!workload || playback.lesson) say('That time has not come yet. The present is');
    else if (playback.showsWorkloadEnd) say('The run ends at');
    else stepper.toTick(tick, () => say(playback.tick < tick ? 'The run ends at' : 'Ran on to'));
  });
}
