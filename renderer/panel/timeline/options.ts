// Builds the uPlot options for one chart of the timeline.

import uPlot from 'uplot';
import type { TimelineChart, Trace } from '../../../preload/contract';
import type { Span } from './span';
import { loneIndexes } from './values';

/**
 * Every chart's left axis is this wide, so that the time axes line up. Lanes put a legend there.
 */
export const AXIS_WIDTH = 84;

/** Traces past the end of the palette are told apart by dashes. */
export const PALETTE_SIZE = 4;

export interface ChartHost {
  zoom(span: Span): void;
  /** Reports the time under the pointer, or undefined when the pointer has left the chart. */
  point(seconds: number | undefined): void;
  clockTime(seconds: number): string;
}

const cssVariable = (name: string): string =>
  getComputedStyle(document.body).getPropertyValue(name).trim();

/** A value between two gaps, as from Refresh, has no line, so it gets a dot. */
const lonePoints = (fill: string): uPlot.Series.Points => ({
  show: false,
  size: 4,
  fill,
  filter: (plot, series) => loneIndexes(plot.data[series] ?? []),
});

function laneSeries(_: Trace, position: number, traces: readonly Trace[]): uPlot.Series {
  return {
    width: 1.5,
    stroke: cssVariable('--accent'),
    fill: `${cssVariable('--accent')}40`,
    fillTo: traces.length - 1 - position,
    paths: uPlot.paths.stepped?.({ align: 1 }),
    points: lonePoints(cssVariable('--accent')),
  };
}

function lineSeries(_: Trace, position: number): uPlot.Series {
  const stroke = cssVariable(`--trace-${position % PALETTE_SIZE}`);
  return {
    width: 1.5,
    stroke,
    dash: position >= PALETTE_SIZE ? [6, 3] : [],
    points: lonePoints(stroke),
  };
}

/** This series draws dots, with no line, where a trace was over range. */
const overRangeSeries = (): uPlot.Series => ({
  stroke: cssVariable('--error'),
  paths: () => null,
  points: { show: true, size: 4, fill: cssVariable('--error') },
});

/** A rate's axis starts at zero, or the jitter of a steady rate would fill the chart. */
const RATE_SCALE: uPlot.Scale = {
  range: (_, min, max) => [Math.min(min * 1.1, 0), max > 0 ? max * 1.1 : 1],
};

export function chartOptions({ hasLanes, traces }: TimelineChart, host: ChartHost): uPlot.Options {
  const axis = {
    stroke: cssVariable('--muted'),
    font: `10px ${cssVariable('--sans')}`,
    grid: { stroke: cssVariable('--edge'), width: 1 },
    ticks: { show: false },
    gap: 3,
  };
  // A label that the chart's right edge would cut is left out.
  const timeLabel = (plot: uPlot, seconds: number): string =>
    AXIS_WIDTH + plot.valToPos(seconds, 'x') > plot.width - 24
      ? ''
      : host.clockTime(seconds).slice(0, 8);
  const flagged = traces.filter(({ overRangeIndex }) => overRangeIndex !== undefined);

  return {
    width: 0,
    height: 0,
    padding: hasLanes ? [0, 6, 0, 0] : [6, 6, 0, 0],
    scales: {
      y: hasLanes ? { range: [-0.2, traces.length - 0.2] } : flagged.length > 0 ? {} : RATE_SCALE,
    },
    axes: [
      {
        ...axis,
        size: 16,
        space: 80,
        values: (plot, ticks) => ticks.map((tick) => timeLabel(plot, tick)),
      },
      // Lanes are named by the legend beside them.
      { ...axis, size: AXIS_WIDTH, space: 20, ...(hasLanes && { splits: () => [] }) },
    ],
    series: [
      {},
      ...traces.map(hasLanes ? laneSeries : lineSeries),
      ...flagged.map(overRangeSeries),
    ],
    legend: { show: false },
    cursor: {
      y: false,
      points: { show: false },
      sync: { key: 'timeline' },
      drag: { x: true, y: false, setScale: false },
    },
    hooks: {
      setCursor: [
        (chart) => {
          const { left = -1 } = chart.cursor;
          host.point(left < 0 ? undefined : chart.posToVal(left, 'x'));
        },
      ],
      setSelect: [
        (chart) => {
          const { left, width } = chart.select;
          chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
          if (width > 4) host.zoom([chart.posToVal(left, 'x'), chart.posToVal(left + width, 'x')]);
        },
      ],
    },
  };
}
