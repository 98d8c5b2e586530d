import { expect, test } from 'vitest';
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
