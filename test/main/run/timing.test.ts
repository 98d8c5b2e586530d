// Times are taken at the unit, whose writes take 8 ms, on the fake clock.
import { describe, expect, test } from 'vitest';
import { deviceRequest } from '../../../main/protocol/request';
import { textReport } from '../../../main/reports';
import { finish, pass, useFakeClock } from '../../support/clock';
import { openRig } from './rig';

useFakeClock();

async function timedRig(productId = 200, timeoutMs = 500) {
  const rig = await openRig(productId, { pollMs: 8, timeoutMs });
  await pass(200);
  const times = [];
  rig.unit.on('write', () => times.push(performance.now()));
  const gaps = () => times.slice(1).map((time, i) => time - times[i]);
  return {
    ...rig,
    times,
    gaps,
    run: (text, options?) => finish(rig.start(text, options).finished),
  };
}

describe('a wait', () => {
  test.each([
    [200, 'SK0\nwait 100 ms\nRK0', [100]],
    [200, 'SK0\nwait 60 ms\nwait 40 ms\nRK0', [100]],
    [200, 'raw XYZ\nwait 100 ms\nraw XYZ\nwait 700 ms\nPK', [100, 700]],
    [200, 'rs232 "a" lines 0\nwait 100 ms\nRK0', [100]],
    [200, 'SK0\nfinally\nwait 100 ms\nRK0', [100]],
    [228, 'SK0\nwait 100 ms\nRK0', [100]],
    [228, 'WR1\nwait 100 ms\nWR0', [100]],
  ])('on an ADU%i, %j is kept', async (productId, text, gaps) => {
    const rig = await timedRig(productId);
    const { summary } = await rig.run(text);
    // The fake clock can make a millisecond of the ADU228's write, which takes no time.
    expect(rig.gaps()).toEqual(
      gaps.map((ms) => expect.toBeOneOf([ms, ms + Number(productId === 228)])),
    );
    expect(summary).not.toContain('late');
  });

  test('is not stretched by the relay commands around it on an unlisted model', async () => {
    const { run, times } = await timedRig(228);
    await run('SK0\nSK1\nwait 100 ms\nRK0\nRK1');
    expect(times.at(-1) - times[0]).toBeLessThan(105);
  });

  test('after a query counts from the reply, which an unlisted command still gets', async () => {
    const { run, gaps, unit } = await timedRig(228);
    unit.replyDelayMs = 40;
    const { lines } = await run('PK\nwait 100 ms\nRK0');
    expect(lines[0].detail).toBe('"000"');
    expect(gaps()[0]).toBeGreaterThanOrEqual(140);
  });

  test('that cannot be kept is reported', async () => {
    const { lines, summary } = await (await timedRig()).run('SK0\nwait 1 ms\nRK0');
    expect(lines[2].detail).toBe('Opens relay K0 (7.0 ms late)');
    expect(summary).toContain('1 step went out late, by up to 7 ms.');
  });
});

describe('pulse', () => {
  test('holds its width, even while a typed query waits on a mute unit', async () => {
    const { start, open, unit, sent, times } = await timedRig();
    unit.isMute = true;
    const run = start('pulse k2 50 ms');
    await pass(20);
    void open.send(deviceRequest(open.model, 'PK')).catch(() => {});
    const { lines } = await finish(run.finished);
    expect([sent, times[2] - times[0]]).toEqual([['SK2', 'PK', 'RK2'], 50]);
    expect(lines[0].detail).toBe('K2 was closed for 50.0 ms');
  });

  test.each([
    ['a stop', 'pulse K0 1 min', (run) => run.stop()],
    ['a stop during its first write', 'wait 96 ms\npulse K0 1 min', (run) => run.stop()],
    ['giving up on finally', 'finally\npulse K0 1 min', (run) => run.activity.cutShort('No.')],
  ])('opens at once on %s', async (_, text, end) => {
    const { start, sent } = await timedRig();
    const run = start(text);
    await pass(100);
    end(run);
    await pass(16);
    expect(sent).toEqual(['SK0', 'RK0']);
    expect(run.result.verdict).not.toBe('passed');
  });

  test('in finally is skipped after All Off', async () => {
    const { start, open, sent } = await timedRig();
    const run = start('wait 1 min\nfinally\npulse K0 10 ms');
    await finish(Promise.all([open.allOff(), run.finished]));
    expect(sent).toEqual(['MK0', 'RPK']);
  });
});

describe('repeat every', () => {
  test('starts 1,000 rounds on the grid', async () => {
    const { run, gaps } = await timedRig();
    const { lines, stepsDone } = await run('repeat 1000 every 50 ms\nPK\nend');
    expect(gaps()).toEqual(Array(999).fill(50));
    expect([stepsDone, lines[0]]).toMatchObject([1000, { runs: 1000, overruns: 0 }]);
  });

  test('counts an overrun, stays on the grid, and makes nothing up', async () => {
    const { run, unit, times, gaps } = await timedRig();
    unit.prependListener('write', () => (unit.replyDelayMs = times.length === 1 ? 220 : 0));
    const { summary } = await run('repeat 4 every 100 ms\nPK\nend');
    expect([gaps(), summary]).toEqual([
      [100, 300, 100],
      'Done, nothing was checked. 4 steps ran. 1 overrun.',
    ]);
  });

  test('nests, and starts its grid anew each time', async () => {
    const { run, gaps } = await timedRig();
    await run('repeat 2 every 1 s\nrepeat 3 every 30 ms\nSK0\nend\nend');
    expect(gaps()).toEqual([30, 30, 940, 30, 30]);
  });

  test('gives the time that is left', async () => {
    const run = (await timedRig()).start('repeat 101 every 1 s\nSK0\nend');
    await pass(25_000);
    expect(run.detail.fraction).toBeCloseTo(0.25, 2);
    expect(run.detail.leftMs / 1000).toBeCloseTo(75, 0);
  });
});

test('after a stop, the time that is left is that of finally', async () => {
  const run = (await timedRig()).start('wait 5 min\nwait 5 min\nfinally\nwait 5 s');
  await pass(2000);
  run.stop();
  await pass(1000);
  expect(run.detail.leftMs).toBeCloseTo(4000);
});

describe('wait until', () => {
  test('sees a change within two queries, and says how long it took', async () => {
    const { run, unit, sent } = await timedRig();
    unit.once('write', () => setTimeout(() => unit.board.drive(0, true), 300));
    const { lines } = await run('SK0\nwait until RPA0 = 1 within 2 s');
    expect(lines[1].status).toBe('passed');
    expect(lines[1].times.mean).toBeGreaterThanOrEqual(300);
    expect(lines[1].times.mean).toBeLessThanOrEqual(316);
    expect(new Set(sent)).toEqual(new Set(['SK0', 'RPA0']));
  });

  test.each([
    ['RPA0 = 1', 'Not within 200 ms. Expected 1, got 0'],
    ['rs232 "x" matches "*"', 'Not within 200 ms. No reply had come.'],
  ])('%s fails when the time is up', async (check, detail) => {
    const { run } = await timedRig(200, 5000);
    const { verdict, summary, durationMs } = await run(`wait until ${check} within 200 ms`);
    expect([verdict, summary]).toEqual(['failed', expect.stringContaining(detail)]);
    expect(durationMs).toBeLessThanOrEqual(300);
  });

  test('is stopped like any wait', async () => {
    const run = (await timedRig()).start('wait until RE0 > 5 within 1 min');
    await pass(100);
    run.stop();
    expect((await finish(run.finished)).verdict).toBe('stopped');
  });
});

test('lines 0 keeps RS232 messages from starving the watchdog', async () => {
  const { run } = await timedRig();
  const text = 'WD1\nSK0\nrepeat 5\nrs232 "set" lines 0\nend\nRPK0 = 1';
  expect(await run(text)).toMatchObject({ verdict: 'passed', durationMs: 72 });
});

describe('keeping going', () => {
  test('counts failed checks, and gives the figures of each line', async () => {
    const { run, unit } = await timedRig();
    const counts = [10, 40, 20, 30];
    unit.prependListener('write', () => (unit.board.inputs[0].count = counts.shift()));
    const result = await run('repeat 4\nRE0 <= 20\nend', { keepsGoing: true });
    expect(result.verdict).toBe('failed');
    expect(result.summary).toContain('2 of 4 checks failed.');
    expect(textReport(result)).toContain(
      '2 passed, 2 failed; number: least 10, mean 25, greatest 40; ms: least 16.0, mean 16.0, greatest 16.0',
    );
  });

  test('still ends at a mute unit', async () => {
    const { run, unit, sent } = await timedRig();
    unit.isMute = true;
    const { verdict } = await run('repeat 4\nPK = 0\nend', { keepsGoing: true });
    expect([verdict, sent]).toEqual(['trouble', ['PK']]);
  });
});
