import { describe, expect, test, vi } from 'vitest';
import { failureOf } from '../../../main/run/failures';
import { junitReport, textReport } from '../../../main/reports';
import { benchWith } from '../cli/aductl';
import { csvOf, htmlOf, openRig } from './rig';

/** The instrument answers 0 to the queries whose numbers are `bad`, and else 1. */
async function runWith(text, bad) {
  const { start, unit } = await openRig();
  let count = 0;
  unit.peripheral = () => (bad.includes(++count) ? '0\r' : '1\r');
  return start(text, { keepsGoing: true }).finished;
}

const CHECK = 'rs232 "m" lines 1 = 1';
const NESTED = `${CHECK}\nrepeat 3\nrepeat 2\nrepeat 2\n${CHECK}\nend\nend\nend`;

test('a failure has the round of the outermost repeat, and the inner ones in its detail', async () => {
  const { failures } = await runWith(NESTED, [1, 8, 13]);
  const inner = (a, b) => `In round ${a} of the repeat at line 3 and ${b} of the repeat at line 4.`;
  expect(failures.map(failureOf)).toMatchObject([
    { line: 1, round: undefined, reply: '0\r', detail: expect.not.stringContaining('round') },
    { line: 5, round: 2, detail: expect.stringContaining(inner(2, 1)) },
    { line: 5, round: 3, detail: expect.stringContaining(inner(2, 2)) },
  ]);
});

test('every report lists it', async () => {
  const result = await runWith(`repeat 9\n${CHECK}\nend`, [7]);
  const time = new Date(result.failures[0].time).toISOString();
  expect(textReport(result)).toContain(`${time}  Line 2 failed in round 7: Expected 1`);
  expect(junitReport(result)).toContain(`<system-out>${time}  Line 2 failed in round 7`);
  expect(await csvOf(result)).toMatch(new RegExp(`^${time},.*,failed,.*,7,\r$`, 'm'));
  expect(await htmlOf(result)).toContain('<tr><td>2<td>7<td>');
});

test.each([1000, 1001, 1203])('of %i failures the first and last 500 are kept', async (count) => {
  const { start } = await openRig();
  const run = start(`repeat ${count}\nask "Lit?"\nend`, { keepsGoing: true });
  run.operator.on('question', ({ id }) => run.operator.answer(id, false));
  const result = await run.finished;
  const rounds = result.failures.map(({ round }) => round);
  expect([result.failureCount, rounds.length]).toEqual([count, 1000]);
  expect([0, 499, 500, 999].map((i) => rounds[i])).toEqual([1, 500, count - 499, count]);
  const gap = /round 500: .*\nNot listed: (\d+)/.exec(textReport(result))?.[1] ?? 0;
  expect(Number(gap)).toBe(count - 1000);
});

test('the count shows while the run goes', async () => {
  const run = (await openRig()).start('PK = 1\nPK = 2\nwait 1 min', { keepsGoing: true });
  await vi.waitUntil(() => run.detail.line === 3);
  expect(run.progress.text).toMatch(/^2 failed, 2 of 3 steps/);
});

describe('aductl', () => {
  test('gives failures, the operator and the note as JSON', async () => {
    const { stdin, run } = benchWith(200);
    stdin.end('PK = 1\nrepeat 1\nRPK0 = 1\nend');
    const flags = ['--json', '--keep-going', '--operator', 'Bench 2', '--note', 'Lot 7'];
    const { stdout } = await run('run', '-', ...flags);
    const time = expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/);
    const { failures, ...rest } = JSON.parse(stdout);
    expect(rest).toMatchObject({ failureCount: 2, operator: 'Bench 2', note: 'Lot 7' });
    expect(failures).toEqual([
      { line: 1, round: null, time, reply: '00', detail: expect.stringContaining('Expected 01') },
      { line: 3, round: 1, time, reply: '0', detail: expect.stringContaining('Expected 1') },
    ]);
  });
});
