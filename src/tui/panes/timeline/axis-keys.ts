// Carries out the keys of the chart's time axis: zoom, pan, show the whole run, and go to the next mark.
import { inUnits } from '../../../abi/time-scale.js';
import type { Controls } from '../../input/controls.js';
import { raceCharts } from './race-pane.js';
import { extentOf, type RunExtent } from './run-extent.js';
import { chartOf } from './view-chart.js';

function extentOnScreen({ playback, navigation }: Controls): RunExtent {
  const { view, race, showsWorkloadEnd } = playback;
  if (!race) navigation.showTimeline();
  return extentOf(
    race ? raceCharts(race, view) : [chartOf(view)],
    view,
    showsWorkloadEnd,
    navigation.timeAxis.hasLanes,
  );
}

export function zoomAxis(controls: Controls, direction: 'in' | 'out'): void {
  controls.navigation.timeAxis.zoom(direction, extentOnScreen(controls));
}

export function showWholeRun({ navigation, playback }: Controls): void {
  if (!playback.race) navigation.showTimeline();
  navigation.timeAxis.toggleWholeRun();
}

/** Pauses first, since the chart returns to the present whenever time moves on. */
export function panAxis(controls: Controls, direction: 1 | -1): void {
  controls.playback.pause(() => controls.navigation.timeAxis.pan(direction, extentOnScreen(controls)));
}

export function goToNextMark(controls: Controls): void {
  const { playback, navigation } = controls;
  playback.pause(() => {
    const extent = extentOnScreen(controls);
    const index = navigation.timeAxis.goToNextLandmark(extent) ?? -1;
    const landmark = extent.landmarks[index];
    const time = inUnits(landmark?.time ?? 0, playback.view.processes.workload?.ticksAUnit ?? 1);
    controls.notice = landmark
      ? `Mark ${index + 1} of ${extent.landmarks.length}: ${landmark.text} at ${time}.`
      : 'The chart has no mark yet: no miss, deadlock, parting or change of policy.';
  });
}
