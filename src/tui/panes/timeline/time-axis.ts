// Decides which part of the run the chart shows. It follows the present until the user zooms or pans.
import type { Landmark } from '../../../charts/chart.js';
import { type Scale, scaleToFit, ticksIn, type Viewport, zoomed } from '../../../charts/scale.js';
import type { RunExtent } from './run-extent.js';

/** A pan moves the chart by this fraction of its width. */
const PAGE = 0.5;
/** This fraction of a workload's chart stays free to the right of the present. */
const AHEAD = 0.1;

export class TimeAxis {
  /** The pane sets these two as it draws, so that the keys know the chart's shape. */
  width = 60;
  hasLanes = true;
  private scale: Scale | 'whole run' | undefined;
  /** The time that the user has put in the middle. It holds until the present, `now`, moves. */
  private panned: { readonly middle: number; readonly now: number; readonly landmark?: number } | undefined;

  isAtDefault({ end }: Pick<RunExtent, 'end'>): boolean {
    return this.scale === undefined && this.panned?.now !== end;
  }

  viewportOf(extent: RunExtent): Viewport {
    const { start, end, length } = extent;
    const scale = this.scaleOf(extent);
    const span = ticksIn(this.width, scale);
    const middle = this.middleOf(extent);
    const upToColumn = (time: number): number => Math.ceil(time / scale.ticks) * scale.ticks;
    let wanted = end - span;
    if (middle !== undefined) wanted = middle < (1 - AHEAD) * span && this.isAtLandmark(extent) ? 0 : middle - span / 2;
    // A workload's chart moves by half its width at a time, so that it mostly holds still.
    else if (length !== undefined) wanted = Math.ceil((end - (1 - AHEAD) * span) / (PAGE * span)) * PAGE * span;
    const first = upToColumn(Math.max(start, Math.min(wanted, (length ?? end) - span)));
    return { ...scale, first, width: this.width };
  }

  zoom(direction: 'in' | 'out', extent: RunExtent): void {
    const scale = this.scaleOf(extent);
    const showsAll = ticksIn(this.width, scale) >= (extent.length ?? extent.end) - extent.start;
    if (direction === 'in' || !showsAll) this.scale = zoomed(scale, direction, extent.step);
  }

  /** Shows the whole run, or if it does already, goes back to the usual scale and to the present. */
  toggleWholeRun(): void {
    this.scale = this.scale === 'whole run' ? undefined : 'whole run';
    this.panned = undefined;
  }

  pan(direction: 1 | -1, extent: RunExtent): void {
    const viewport = this.viewportOf(extent);
    const span = ticksIn(this.width, viewport);
    this.panned = {
      middle: viewport.first + span / 2 + direction * Math.max(viewport.ticks, Math.floor(PAGE * span)),
      now: extent.end,
    };
  }

  /** Goes to the next landmark, and after the last to the first. Returns its index, if there is one. */
  goToNextLandmark(extent: RunExtent): number | undefined {
    const last = this.panned?.now === extent.end ? this.panned.landmark : undefined;
    const index = ((last ?? -1) + 1) % extent.landmarks.length;
    const landmark = extent.landmarks[index];
    if (!landmark) return undefined;
    this.panned = { middle: landmark.time, now: extent.end, landmark: index };
    return index;
  }

  /** Returns the time that the user panned to. By default it is the present, or a finished run's landmark or start. */
  focusOf(extent: RunExtent): number {
    return this.middleOf(extent) ?? (extent.isOver ? extent.start : extent.end);
  }

  reset(): void {
    this.scale = this.panned = undefined;
  }

  private middleOf({ end, isOver, landmarks }: RunExtent): number | undefined {
    if (this.panned?.now === end) return this.panned.middle;
    return isOver ? mainLandmark(landmarks)?.time : undefined;
  }

  private isAtLandmark({ end }: RunExtent): boolean {
    return this.panned?.now !== end || this.panned.landmark !== undefined;
  }

  private scaleOf(extent: RunExtent): Scale {
    if (this.scale !== 'whole run') return this.scale ?? extent.defaultScale(this.width);
    return scaleToFit((extent.length ?? extent.end) - extent.start, extent.step, this.width);
  }
}

const mainLandmark = (landmarks: readonly Landmark[]): Landmark | undefined =>
  landmarks.find(({ kind }) => kind === 'miss' || kind === 'deadlock') ??
  landmarks.find(({ kind }) => kind === 'divergence');
