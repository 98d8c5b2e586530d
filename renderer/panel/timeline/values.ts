// Turns the timeline's samples into the columns of points that uPlot draws.

import type { Sample, TimelineChart, Trace } from '../../../preload/contract';

const LANE_FILL = 0.6;

/** In uPlot, a null breaks the line, while the line carries on across an undefined. */
type Point = number | null | undefined;

const isGap = (sample: Sample): boolean => sample.length === 1;

const isOverRange = (sample: Sample, { overRangeIndex }: Trace): boolean =>
  overRangeIndex !== undefined && sample[overRangeIndex] === 1;

const isReadIn = (sample: Sample, trace: Trace): boolean =>
  typeof sample[trace.index] === 'number' || isOverRange(sample, trace);

/** The charts with only those traces that have a reading among the samples. */
export const chartsRead = (
  charts: readonly TimelineChart[],
  samples: readonly Sample[],
): TimelineChart[] =>
  charts.flatMap((chart) => {
    const traces = chart.traces.filter((trace) => samples.some((it) => isReadIn(it, trace)));
    return traces.length > 0 ? { ...chart, traces } : [];
  });

/**
 * Finds the last sample up to `seconds`, and fills in the values that it lacks from earlier
 * samples, looking back no further than the last gap.
 */
export function sampleAt(
  samples: readonly Sample[],
  traces: readonly Trace[],
  seconds = Infinity,
): Sample | undefined {
  const end = samples.findLastIndex((sample) => !isGap(sample) && sample[0] / 1000 <= seconds);
  const last = samples[end];
  if (!last) return;
  const stretch = samples.slice(
    samples.findLastIndex((it, i) => i < end && isGap(it)) + 1,
    end + 1,
  );
  const filled: Sample = [...last];
  for (const trace of traces) {
    const read = stretch.findLast((sample) => isReadIn(sample, trace));
    for (let i = trace.index; i < trace.index + trace.width; i++) filled[i] = read?.[i] ?? null;
  }
  return filled;
}

/** Gives a trace's points. Its line runs across samples of other channels, but breaks at a gap. */
function pointsOf(samples: readonly Sample[], trace: Trace, isOver: boolean): Point[] {
  const points: Point[] = samples.map(() => null);
  let previous: number | undefined;
  for (const [i, sample] of samples.entries()) {
    if (!isGap(sample) && !isReadIn(sample, trace)) continue;
    const raw = isOverRange(sample, trace) === isOver ? sample[trace.index] : null;
    if (typeof raw === 'number') {
      points[i] = raw * trace.gain + trace.offset;
      if (previous !== undefined) points.fill(undefined, previous + 1, i);
    }
    previous = typeof raw === 'number' ? i : undefined;
  }
  return points;
}

/**
 * Builds uPlot's columns: the times, each trace, and then each analog trace's over-range points,
 * which its line leaves out. Levels are stacked in lanes as on a logic analyser, the first on top.
 */
export function chartData(
  samples: readonly Sample[],
  { hasLanes, traces }: TimelineChart,
): [number[], ...Point[][]] {
  const lines = traces.map((trace, position) => {
    const inLane = { ...trace, gain: LANE_FILL, offset: traces.length - 1 - position };
    return pointsOf(samples, hasLanes ? inLane : trace, false);
  });
  const flagged = traces.filter(({ overRangeIndex }) => overRangeIndex !== undefined);
  const overRange = flagged.map((trace) => pointsOf(samples, trace, true));
  return [samples.map(([time]) => time / 1000), ...lines, ...overRange];
}

/** Finds the indexes of the values that have a break on both sides, and so get no line. */
export function loneIndexes(values: ArrayLike<Point>): number[] {
  const isBreak = (i: number): boolean => i < 0 || i >= values.length || values[i] === null;
  return Array.from(values, (_, i) => i).filter(
    (i) => typeof values[i] === 'number' && isBreak(i - 1) && isBreak(i + 1),
  );
}
