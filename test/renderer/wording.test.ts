import { expect, test } from 'vitest';
import { chartData, loneIndexes, sampleAt } from '../../renderer/panel/timeline/values';
import { markOf } from '../../renderer/script/wording';
import { describeAge } from '../../renderer/shared/age';
import { shortList } from '../../renderer/units/rows';

test.each([
  [300, 'just now', 1700],
  [9400, '9 s ago', 600],
  [47_000, '40 s ago', 3000],
  [61_000, '1 min ago', 59_000],
  [7_200_000, '2 h ago', 3_600_000],
])('%i ms is “%s” for %i ms more', (ms, text, holdsForMs) => {
  expect(describeAge(ms)).toEqual({ text, holdsForMs });
});

const PRESSURE = { label: 'AN2', index: 1, width: 2, overRangeIndex: 2, gain: 1.6, offset: 0 };
const SAMPLES = [
  [1000, 4, 0],
  [2000, 10, 1],
  [3000, null, null],
];

test.each([
  [1.5, [1000, 4, 0]],
  [0.5, undefined],
  [undefined, [3000, 10, 1]],
])('the legend at %s s shows the last reading until then', (seconds, sample) => {
  expect(sampleAt(SAMPLES, [PRESSURE], seconds)).toEqual(sample);
});

test('a value over range is marked apart from its line', () => {
  expect(chartData(SAMPLES, { hasLanes: false, traces: [PRESSURE] })).toEqual([
    [1, 2, 3],
    [6.4, null, null],
    [null, 16, null],
  ]);
});

test('a value between two gaps gets a dot', () => {
  expect(loneIndexes([0, null, 1, 1, null, 2, null])).toEqual([0, 5]);
});

test.each([
  ['23', 'K2 K3'],
  ['0134', 'K0,1,3,4'],
  ['024567', 'K0,2,4-7'],
  ['012567', 'K0-2,5-7'],
])('the closed relays %s are listed as %s', (numbers, text) => {
  expect(shortList([...numbers].map((n) => `K${n}`))).toBe(text);
});

test.each([
  [{ runs: 1, detail: '1 (K0 closed)', passes: 1 }, '1 (K0 closed)'],
  [{ runs: 1200, detail: '' }, '1,200 times'],
  [{ runs: 3, detail: 'Closes relay K0' }, '3 times. Last: Closes relay K0'],
  [{ runs: 3, detail: 'Got 0', passes: 2, failures: 1 }, '2 passed, 1 failed'],
  [{ runs: 1, detail: 'Got 0', failures: 1 }, 'Failed'],
  [{ runs: 9, detail: '2 overruns', overruns: 2 }, '9 rounds, 2 overruns'],
])('the outcome %j is noted as “%s”', (outcome, note) => {
  expect(markOf(outcome).note).toBe(note);
});
