import { describe, expect, test, vi } from 'vitest';
import { MAX_RECORDS } from '../../../main/script/limits';
import { csvOf, openRig } from './rig';

const until = (run, progress) => vi.waitFor(() => expect(run.detail).toMatchObject(progress));

test('a script that passes runs every step, then finally', async () => {
  const { start, sent } = await openRig();
  const run = start('SK3\nrepeat 2\nRPK = 1000\nend\nfinally\nMK0');
  await run.finished;
  expect(sent).toEqual(['SK3', 'RPK', 'RPK', 'MK0']);
  expect(run.detail).toMatchObject({
    state: 'finished',
    line: undefined,
    stepsDone: 4,
    stepsTotal: 4,
    verdict: 'passed',
    summary: 'Passed: 2 checks in 4 steps.',
    lines: [
      { line: 1, status: 'done', runs: 1, detail: 'Closes relay K3' },
      { line: 3, status: 'passed', runs: 2, detail: '1000 (K3 closed, K0-K2 open)' },
      { line: 6, status: 'done', runs: 1, detail: 'Sets K0-K3 open' },
    ],
  });
});

test('a failed check goes straight to finally', async () => {
  const { start, sent } = await openRig();
  const result = await start('repeat 9\nPK = 1\nSK0\nend\nfinally\nMK0').finished;
  expect(sent).toEqual(['PK', 'MK0']);
  expect(result).toMatchObject({
    verdict: 'failed',
    summary:
      'Failed in round 1 of 9: Expected 01, got 00 (K0-K3 open) (line 2). 2 of 19 steps ran. Clean-up finished.',
  });
});

test('a failure in finally fails the run and skips nothing', async () => {
  const { start, sent } = await openRig();
  const run = start('SK0\nfinally\nrepeat 2\nPK = 0\nMK0\nend');
  expect((await run.finished).verdict).toBe('failed');
  expect(sent).toEqual(['SK0', 'PK', 'MK0', 'PK', 'MK0']);
  expect(run.detail.lines[1]).toMatchObject({ status: 'failed', runs: 2 });
});

test.each([
  ['PK', 'trouble'],
  ['PK = 0', 'trouble'],
  ['raw XYZ', 'passed'],
  ['raw XYZ = 1', 'failed'],
  ['rs232 "rd"', 'passed'],
  ['rs232 "rd" matches "*"', 'failed'],
])('silence after %s is %s', async (step, verdict) => {
  const { start, unit, sent } = await openRig();
  unit.isMute = true;
  expect((await start(`${step}\nfinally\nMK0`).finished).verdict).toBe(verdict);
  expect(sent.at(-1)).toBe('MK0');
});

test('half an RS232 reply passes no check', async () => {
  const { start, unit } = await openRig();
  unit.peripheral = () => void unit.sendRs232('3702 00', { closingNul: false });
  const { summary } = await start('rs232 "rd" matches "3702 *"').finished;
  expect(summary).toContain('got "3702 00" (incomplete)');
});

describe('stop', () => {
  test('cuts a wait short', async () => {
    const { start, sent } = await openRig();
    const run = start('SK0\nwait 60 min\nSK1\nfinally\nMK0');
    await until(run, { line: 2 });
    run.stop();
    expect((await run.finished).summary).toBe(
      'Stopped at line 2: Enough. 2 of 4 steps ran. Clean-up finished.',
    );
    expect(sent).toEqual(['SK0', 'MK0']);
  });

  test('never cuts finally short', async () => {
    const { start, sent } = await openRig();
    const run = start('SK0\nfinally\nwait 300 ms\nMK0');
    await until(run, { state: 'finishing' });
    run.stop();
    const { verdict, lines } = await run.finished;
    expect([verdict, sent]).toEqual(['passed', ['SK0', 'MK0']]);
    expect(lines[1].durationMs).toBeGreaterThan(250);
  });

  test('is heard in a loop of steps that end at once', async () => {
    const run = (await openRig()).start('repeat 1000000000000\nwait 0 ms\nend');
    setTimeout(() => run.stop(), 5);
    expect((await run.finished).verdict).toBe('stopped');
  });
});

describe('stepping', () => {
  test('runs one step at a time, into finally', async () => {
    const { start, sent } = await openRig();
    const run = start('SK0\nSK1\nfinally\nRK0\nRK1', { paused: true });
    expect(run.detail).toMatchObject({ state: 'paused', line: 1 });
    run.step();
    await until(run, { state: 'paused', line: 2 });
    expect(sent).toEqual(['SK0']);
    run.step();
    await until(run, { state: 'paused', line: 4 });
    run.resume();
    expect((await run.finished).verdict).toBe('passed');
    expect(sent).toEqual(['SK0', 'SK1', 'RK0', 'RK1']);
  });

  test.each([
    ['step', 'failed', ['PK', 'RK0', 'RK1']],
    ['stop', 'stopped', ['RK0', 'RK1']],
  ])('does not hold finally up after %s has %s', async (action, verdict, expected) => {
    const { start, sent } = await openRig();
    const run = start('PK = 1\nfinally\nRK0\nRK1', { paused: true });
    run[action]();
    expect([(await run.finished).verdict, sent]).toEqual([verdict, expected]);
  });
});

describe('losing the unit', () => {
  test.each([
    ['in a wait', 'wait 60 min', {}],
    ['among queries', 'repeat 1000000000\nPK\nend', {}],
    ['in a pause', 'PK', { paused: true }],
  ])('%s says that finally could not run', async (_, body, options) => {
    const { start, bus, unit } = await openRig();
    const run = start(`${body}\nfinally\nMK0`, options);
    setTimeout(() => bus.unplug(unit), 50);
    const { verdict, summary } = await run.finished;
    expect(verdict).toBe('trouble');
    expect(summary).toMatch(/^Error .*The connection was lost.* Clean-up could not run:/);
  });

  test('in finally says that it did not end', async () => {
    const { start, bus, unit } = await openRig();
    const run = start('PK = 1\nfinally\nRK0\nwait 60 min\nRK1');
    await until(run, { line: 4 });
    bus.unplug(unit);
    const { verdict, summary } = await run.finished;
    expect(verdict).toBe('trouble');
    expect(summary).toMatch(/^Error in the clean-up: .*could not finish.*Failed at line 1/);
  });
});

test('a long run keeps its latest steps, and its report says so', async () => {
  const { start } = await openRig();
  const result = await start(`repeat ${MAX_RECORDS + 5}\nwait 0 ms\nend`).finished;
  const numbers = result.records.map(({ number }) => number);
  expect([numbers.length, numbers[0], numbers.at(-1)]).toEqual([MAX_RECORDS, 6, MAX_RECORDS + 5]);
  expect((await csvOf(result)).slice(-100)).toContain('5 of its steps are not listed.');
});
