// Zooming and panning of the time axis. Neither goes past the newest sample, and neither leaves the
// user looking for the data in a blank chart.
import type { Sample } from '../../../preload/contract';

export type Span = [fromSeconds: number, toSeconds: number];

export const SPAN_SECONDS = { min: 2, usual: 30, max: 14 * 86_400 };

export const secondsOf = (sample: Sample | undefined): number => (sample?.[0] ?? 0) / 1000;

const clamp = (value: number, least: number, most: number): number =>
  Math.max(Math.min(value, most), least);

const endingAt = (end: number, seconds: number): Span => [end - seconds, end];

/**
 * Multiplies the span by `factor`, keeping the time under the pointer in its place. With no pointer
 * it keeps the newest sample in place or, if that is out of view, the sample nearest to the middle.
 */
export function zoomed(
  [from, to]: Span,
  factor: number,
  samples: readonly Sample[],
  pointedAt?: number,
): Span {
  const [oldest, newest] = [secondsOf(samples[0]), secondsOf(samples.at(-1))];
  const anchor = pointedAt ?? (newest <= to ? newest : nearestTo((from + to) / 2, samples));
  const fixed = clamp(clamp(anchor, oldest, newest), from, to);
  const seconds = clamp((to - from) * factor, SPAN_SECONDS.min, SPAN_SECONDS.max);
  return endingAt(Math.min(fixed + ((to - fixed) * seconds) / (to - from), newest), seconds);
}

/** Moves the span by a quarter of itself, or across a stretch with no samples to the next one. */
export function panned([from, to]: Span, direction: 1 | -1, samples: readonly Sample[]): Span {
  const seconds = to - from;
  const next =
    direction > 0
      ? samples.find((sample) => secondsOf(sample) > to)
      : samples.findLast((sample) => secondsOf(sample) < from);
  if (!next) return [from, to];
  const stepped = to + (direction * seconds) / 4;
  const isBlank = !samples.map(secondsOf).some((at) => at >= stepped - seconds && at <= stepped);
  const end = isBlank ? secondsOf(next) + seconds / 2 : stepped;
  return endingAt(Math.min(end, secondsOf(samples.at(-1))), seconds);
}

const nearestTo = (time: number, samples: readonly Sample[]): number =>
  samples
    .map(secondsOf)
    .reduce((best, at) => (Math.abs(at - time) < Math.abs(best - time) ? at : best), Infinity);
