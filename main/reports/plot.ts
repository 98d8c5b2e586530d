import { localTime } from '../files/local-time';
import { MEETS } from '../script/comparison';
import { halveResolution } from '../run/trace';
import type { Column, Trace } from '../run/result';
import { showNumber } from './figures';
import { markup, type Markup } from './markup';

const [WIDTH, HEIGHT] = [720, 132];
const [LEFT, RIGHT, TOP, BOTTOM] = [76, 620, 6, 114];
/** This margin keeps readings off the frame, and leaves room for a limit that is off the scale. */
const INSET = 16;
const LABEL_HEIGHT = 11;
/** A limit may widen the scale only this many times, or the readings would look flat. */
const MAX_STRETCH = 10;
const SIGNS = { '=': '=', '!=': '≠', '<': '<', '<=': '≤', '>': '>', '>=': '≥' };

const valuesOf = ({ least, greatest }: Column): number[] =>
  least === undefined || greatest === undefined ? [] : [...new Set([least, greatest])];

function scaleOf(least: number, greatest: number, limits: number[]): (value: number) => number {
  const reach = (greatest - least) * (MAX_STRETCH / 2) || Infinity;
  const near = limits.filter((value) => value >= least - reach && value <= greatest + reach);
  const [low, high] = [Math.min(least, ...near), Math.max(greatest, ...near)];
  return (value) => {
    if (value > high) return TOP + 4;
    if (value < low) return BOTTOM - 4;
    const fraction = high > low ? (value - low) / (high - low) : 0.5;
    return Math.round(BOTTOM - INSET - fraction * (BOTTOM - TOP - 2 * INSET));
  };
}

/** Gives the heights of an upper and a lower label, moved apart if they would touch. */
function apart([first = 0, second]: number[]): number[] {
  if (second === undefined) return [first];
  const push = Math.max(LABEL_HEIGHT - Math.abs(first - second), 0) / 2;
  return [first - push, second + push];
}

function timeAxis({ startedAt, columnMs }: Trace, lastColumn: number): Markup[] {
  const spanMs = lastColumn * columnMs;
  const [from, to] = [spanMs > 43_200_000 ? 5 : 11, spanMs < 10_000 ? 23 : 19];
  return ['start', 'middle', 'end'].map((anchor, i) => {
    const time = localTime(startedAt + (spanMs * i) / 2).slice(from, to);
    const x = LEFT + ((RIGHT - LEFT) * i) / 2;
    return markup`<text x="${x}" y="${HEIGHT - 5}" text-anchor="${anchor}">${time}</text>`;
  });
}

/** Draws a trace as SVG. The line spans each column's least and greatest, so no reading is lost. */
export function plot(whole: Trace, maxColumns: number): Markup {
  let trace = whole;
  while (trace.columns.length > maxColumns) trace = halveResolution(trace);
  const { columns, isTime } = trace;
  const unit = isTime ? 'ms' : trace.unit;
  const limits = (trace.limits ?? []).toSorted((a, b) => b.value - a.value);
  const values = columns.flatMap(valuesOf);
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  const lastColumn = Math.max(columns.at(-1)?.at ?? 0, 1);
  const xOf = ({ at }: Column): number =>
    Math.round(LEFT + 5 + ((RIGHT - LEFT - 10) * at) / lastColumn);
  const yOf = scaleOf(
    least,
    greatest,
    limits.map(({ value }) => value),
  );
  const showValue = (value: number): string =>
    isTime ? `${Math.round(value)} ms` : showNumber(value);
  const show = (value: number): string => [showNumber(value), unit].filter(Boolean).join(' ');

  const points = columns.flatMap((each) => valuesOf(each).map((v) => `${xOf(each)} ${yOf(v)}`));
  const failed = columns.filter(({ hasFailure }) => hasFailure);
  const bands = failed.map((each) => `M${xOf(each)} ${TOP}V${BOTTOM}`);
  const isOutside = (read: number): boolean =>
    limits.some(({ sign, value }) => !MEETS[sign](read - value));
  const dots = failed.flatMap((each) =>
    valuesOf(each)
      .filter(isOutside)
      .map((value) => `M${xOf(each)} ${yOf(value)}h0`),
  );

  const extremes = [...new Set([greatest, least])];
  const valueLabels = apart(extremes.map(yOf)).map(
    (y, i) =>
      markup`<text x="${LEFT - 5}" y="${y + 3}" text-anchor="end">${showValue(extremes[i] ?? NaN)}</text>`,
  );
  const heights = apart(limits.map(({ value }) => yOf(value)));
  const limitLines = limits.map(({ sign, value }, i) => {
    const y = yOf(value);
    const arrow = y < TOP + INSET ? ' ↑' : y > BOTTOM - INSET ? ' ↓' : '';
    return markup`<path class="limit" d="M${LEFT} ${y}H${RIGHT}"/>
      <text x="${RIGHT + 5}" y="${(heights[i] ?? y) + 3}">${SIGNS[sign]} ${show(value)}${arrow}</text>`;
  });

  return markup`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${isTime ? 'Times' : 'Readings'} from ${show(least)} to ${show(greatest)}">
    <path class="frame" d="M${LEFT} ${TOP}H${RIGHT}V${BOTTOM}H${LEFT}z"/>
    ${bands.length > 0 && markup`<path class="band" d="${bands.join('')}"/>`}${limitLines}
    <path class="readings" d="M${points.join(' ')}h0"/>
    ${dots.length > 0 && markup`<path class="outside" d="${dots.join('')}"/>`}
    ${valueLabels}${timeAxis(trace, lastColumn)}
  </svg>`;
}
