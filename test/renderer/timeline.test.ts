import { describe, expect, test } from 'vitest';
import { panned, zoomed } from '../../renderer/panel/timeline/span';
import { chartData, chartsRead, loneIndexes, sampleAt } from '../../renderer/panel/timeline/values';

const volts = { label: 'AN0', index: 1, width: 2, overRangeIndex: 2, gain: 2, offset: 1 };
const rate = { label: 'C0', index: 3, width: 1, gain: 1, offset: 0 };
const chart = { title: '', hasLanes: false, isNamed: false, traces: [volts, rate] };
const samples = [
  [1000, 1, 0],
  [2000, null, null, 7],
  [3000, 2, 0, null],
  [4000, null, null, 8],
  [5000, 2.5, 1, null],
  [5000],
  [9000, null, null, 9],
];

test("a line passes other channels' samples, and breaks at a gap and over range", () => {
  const [, voltsLine, rateLine, overRange] = chartData(samples, chart);
  expect(voltsLine).toEqual([3, undefined, 5, null, null, null, null]);
  expect(rateLine).toEqual([null, 7, undefined, 8, null, null, 9]);
  expect(overRange).toEqual([null, null, null, null, 6, null, null]);
  expect([loneIndexes(voltsLine), loneIndexes(rateLine)]).toEqual([[], [6]]);
});

test("the legend has each trace's last value, but none from before a gap", () => {
  expect(sampleAt(samples, chart.traces, 4.5)).toEqual([4000, 2, 0, 8]);
  expect(sampleAt(samples, chart.traces)).toEqual([9000, null, null, 9]);
});

test('a trace with no reading in view takes no room', () => {
  expect(chartsRead([chart], samples.slice(5))).toEqual([{ ...chart, traces: [rate] }]);
  expect(chartsRead([chart], [[5000]])).toEqual([]);
});

describe('the time axis', () => {
  /** One sample a second from 100 s to 200 s, and a lone one long before. */
  const history = [[10_000, 1], ...Array.from({ length: 101 }, (_, i) => [(100 + i) * 1000, 1])];

  test.each([
    ['the newest sample', [170, 200], 1 / 2, undefined, [185, 200]],
    ['the pointer', [170, 200], 1 / 2, 180, [175, 190]],
    ['the middle of a view of the past', [120, 140], 1 / 2, undefined, [125, 135]],
    ['the only sample in view', [8, 48], 1 / 2, undefined, [9, 29]],
    ['the oldest sample, if the pointer is before it', [-30, 10], 1 / 2, -20, [-10, 10]],
    ['the pointer, but not into the future', [170, 200], 2, 180, [140, 200]],
    ['the pointer, down to 2 s', [179, 181], 1 / 2, 180.5, [179, 181]],
  ])('zooms about %s', (_, span, factor, pointedAt, expected) =>
    expect(zoomed(span, factor, history, pointedAt)).toEqual(expected),
  );

  test.each([
    ['back by a quarter', [180, 200], -1, [175, 195]],
    ['on as far as the newest sample', [178, 198], 1, [180, 200]],
    ['no further than that', [180, 200], 1, [180, 200]],
    ['back across a blank', [82, 102], -1, [0, 20]],
    ['on across a blank', [8, 28], 1, [90, 110]],
    ['no further than the oldest sample', [0, 20], -1, [0, 20]],
  ])('pans %s', (_, span, direction, expected) =>
    expect(panned(span, direction, history)).toEqual(expected),
  );
});
