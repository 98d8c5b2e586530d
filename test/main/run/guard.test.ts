// A script's watchdog line, against the simulated unit's own watchdog.
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Live } from '../../../main/activities/live';
import { modelOf } from '../../../main/protocol/models';
import { junitReport, textReport } from '../../../main/reports';
import { tokensOf } from '../../../main/script/grammar';
import { finish, pass, useFakeClock } from '../../support/clock';
import { compileScript } from '../../support/compile';
import { csvOf, htmlOf, openRig } from './rig';
import { timedRig } from './timed-rig';

useFakeClock();

const CYCLE = 'watchdog 1 s\nrepeat 3 every 4 s\n  pulse K0 3 s\nend';
const withoutReads = (sent) => sent.filter((text) => text !== 'WD');

/** The longest time for which the unit has heard nothing. */
function watchSilences(unit) {
  const silences = { longestMs: 0, lastAt: performance.now() };
  unit.on('write', () => {
    silences.longestMs = Math.max(silences.longestMs, performance.now() - silences.lastAt);
    silences.lastAt = performance.now();
  });
  return silences;
}

/** The computer's clock jumps, as after a stall. The unit has timed that silence by itself. */
function stall({ unit }, ms) {
  const now = performance.now.bind(performance);
  vi.spyOn(performance, 'now').mockImplementation(() => now() + ms);
  if (ms >= 1000) [unit.board.relays, unit.board.settings.WD] = [0, 0];
}

describe('the line', () => {
  test.each([
    [200, 'watchdog 2 s\nSK0', 1, 'takes 1 s, 10 s or 1 min'],
    [200, 'watchdog off\nSK0', 1, 'takes a time'],
    [200, 'watchdog 1\nSK0', 1, 'takes a time'],
    [200, 'watchdgo 1 s\nSK0', 1, 'Did you mean watchdog 1 s?'],
    [200, 'watchdog 1 s\nwatchdog 1 s\nSK0', 2, 'Line 1 sets the watchdog'],
    [200, 'SK0\nfinally\nWD0\nwatchdog 1 s', 3, 'Line 4 sets the watchdog'],
    [200, 'watchdog 1 s\nraw wd2', 2, 'Line 1 sets the watchdog'],
    [200, 'watchdog 1 s', 1, 'no steps'],
    [222, 'watchdog 1 s\nSK0', 1, 'not known to have a watchdog'],
    [228, 'watchdog 1 s\nSK0', 1, 'not known to have a watchdog'],
  ])('on an ADU%i, %j is an error at line %i', (productId, text, line, message) => {
    expect(compileScript(text, modelOf(productId)).errors).toEqual([
      { line, message: expect.stringContaining(message) },
    ]);
  });

  test.each([
    ['watchdog 1000 ms', 1000],
    ['WATCHDOG 10s', 10_000],
    ['watchdog 60 s', 60_000],
  ])('%j holds wherever it stands, is no step, and needs no warning', (text, ms) => {
    const { script } = compileScript(`pulse K0 5 min\nfinally\n${text}`, modelOf(218));
    expect(script).toMatchObject({ watchdog: { ms }, stepsTotal: 1, warnings: [] });
  });

  test.each([
    [228, 'watchdog', 'watchdog'],
    [228, 'watchdog = 1', 'watchdog'],
    [228, 'watchdog in 1..2', 'watchdog'],
    [200, 'name Watchdog K1\nWatchdog on', 'SK1'],
    [200, 'name Watchdog PA1\nwatchdog = 1\nwatchdog 1 s', 'RPA1'],
  ])('takes over no command and no name: on an ADU%i, %j sends %s', (productId, text, command) => {
    const { steps } = compileScript(text, modelOf(productId)).script;
    expect(steps.map(({ task }) => task.request.text)).toEqual([command]);
  });

  test('is highlighted as a word only before a time', () => {
    const kinds = ['watchdog 1 s', 'Watchdog on'].map((line) => tokensOf(line)[0].kind);
    expect(kinds).toEqual(['keyword', 'command']);
  });
});

describe('a guarded run', () => {
  test.each([0, 2])('is armed first, and sets the watchdog back to WD%i', async (found) => {
    const { run, unit, sent } = await timedRig();
    unit.board.settings.WD = found;
    const result = await run('SK0\nwatchdog 1 s\nfinally\nRK0');
    expect(withoutReads(sent)).toEqual(['WD1', 'SK0', 'RK0', `WD${found}`]);
    expect(result).toMatchObject({ verdict: 'passed', stepsDone: 2, watchdogMs: 1000 });
  });

  test.each([
    ['wait 5 s'],
    ['pulse K1 5 s'],
    ['repeat 2 every 5 s\nRK1\nend'],
    ['rs232 "slow"\nrs232 "rd" matches "3702*"'],
    ['raw FOO\nRPA0 = 0'],
    ['rs232 listen'],
  ])('is fed through %j, under a timeout of 3 s', async (steps) => {
    const { start, unit } = await openRig(200, { pollMs: 8, timeoutMs: 3000 });
    const silences = watchSilences(unit);
    const { verdict } = await finish(start(`watchdog 1 s\nSK0\n${steps}\nRPK0 = 1`).finished);
    expect(verdict).toBe('passed');
    expect(silences.longestMs).toBeLessThan(350);
  });

  test.each([
    ['a question', 'ask "Lit?"', {}],
    ['a pause', 'RK1', { paused: true }],
  ])('is fed through %s, by reads that count as polling', async (_, step, options) => {
    const { start, unit, open } = await timedRig();
    const run = start(`watchdog 1 s\nSK0\n${step}`, options);
    if (options.paused) await pass(100).then(() => run.step());
    await pass(200);
    const origins = new Set();
    open.on('traffic', ({ exchange }) => origins.add(exchange?.origin));
    await pass(30_000);
    expect([unit.board.relays, [...origins], run.detail.stepsDone]).toEqual([1, ['poll'], 1]);
  });

  test('gives the reply to a feed to no check', async () => {
    const { run } = await timedRig();
    expect((await run('watchdog 1 s\nraw FOO = 1')).verdict).toBe('failed');
    const { start, unit } = await timedRig();
    unit.replyDelayMs = 450;
    const { verdict } = await finish(start('watchdog 1 s\nwait 400 ms\nRPA0 = 1').finished);
    expect(verdict).toBe('failed');
  });

  test.each([3000, 3100, 3200])(
    'keeps count for %i ms of replies that are slower than its feeds',
    async (ms) => {
      const { run, unit, sent } = await timedRig();
      unit.replyDelayMs = 350;
      const { verdict } = await run(`watchdog 1 s\nwait ${ms} ms\nRPA0 = 1\nSK0`);
      expect([verdict, sent.includes('SK0')]).toEqual(['failed', false]);
    },
  );

  test('stops waiting for a lost reply to a feed once a later query is answered', async () => {
    const { run, unit, highFrom } = await timedRig();
    highFrom(0);
    setTimeout(() => (unit.isMute = true), 300);
    setTimeout(() => (unit.isMute = false), 500);
    expect((await run('watchdog 1 s\nwait 3 s\nPK = 0\nRPA0 = 1')).verdict).toBe('passed');
  });

  test('makes no timed step late, whenever a feed is due', async () => {
    const { run } = await timedRig();
    for (let ms = 320; ms < 400; ms += 3) {
      const paced = `repeat 2 every ${ms} ms\nRPK1 = 0\nend`;
      const { lines } = await run(`watchdog 1 s\npulse K0 ${ms} ms\nwait ${ms} ms\n${paced}`);
      expect([lines[0].times.mean, lines.filter(({ late }) => late)]).toEqual([ms, []]);
    }
  });

  test('opens every relay within the time, at whatever moment its commands cease', async () => {
    const ceasesAt = fc.sample(fc.integer({ min: 50, max: 11_000 }), { seed: 26, numRuns: 12 });
    let closedCount = 0;
    for (const ms of ceasesAt) {
      const { start, unit } = await timedRig();
      start(CYCLE);
      await pass(ms);
      closedCount += unit.board.relays;
      unit.write = () => undefined;
      await pass(1000);
      expect(unit.board.relays).toBe(0);
    }
    expect(closedCount).toBeGreaterThan(5);
  });

  test('says so in every report', async () => {
    const result = await (await timedRig()).run(CYCLE);
    vi.useRealTimers();
    const reports = [
      textReport(result),
      junitReport(result),
      await csvOf(result),
      await htmlOf(result),
    ];
    for (const report of reports) expect(report).toContain('guarded by the unit');
  });
});

describe('the watchdog', () => {
  test.each([
    [CYCLE, 1000],
    [CYCLE, 3500],
    ['watchdog 1 s\nSK0\nwait 1 s\nRPK0 = 1\nSK1\nfinally\nSK2\npulse K3 1 s\nMK0', 500],
    ['watchdog 1 s\nRK0\nfinally\npulse K0 2 s\nSK1', 500],
    ['watchdog 1 s\nSK0\nwait 1 s', 900],
  ])('that runs out in %j at %i ms is an error, and no relay closes again', async (text, at) => {
    const rig = await timedRig();
    const run = rig.start(text, { keepsGoing: true });
    await pass(at);
    stall(rig, 1500);
    rig.sent.length = 0;
    const { verdict, summary, lines, watchdogMs } = await finish(run.finished);
    expect(watchdogMs).toBeUndefined();
    expect([verdict, summary]).toEqual(['trouble', expect.stringContaining('watchdog ran out')]);
    expect(rig.sent.filter((command) => command.startsWith('SK'))).toEqual([]);
    expect(lines.filter(({ status }) => status === 'failed')).toEqual([]);
  });

  test('outlasts a shorter stall', async () => {
    const rig = await timedRig();
    const run = rig.start(CYCLE);
    await pass(1000);
    stall(rig, 400);
    expect((await finish(run.finished)).verdict).toBe('passed');
  });

  test.each([
    ['wait 5 s\nSK0', 'before the next step'],
    ['repeat 50\nPK\nend', 'at the end, where there was no need to feed it'],
  ])('that the unit has lost in %j is found %s', async (steps) => {
    const { start, unit, sent } = await timedRig();
    const run = start(`watchdog 1 s\n${steps}`);
    await pass(200);
    unit.board.settings.WD = 0;
    const { verdict, summary } = await finish(run.finished);
    expect([verdict, summary]).toEqual(['trouble', expect.stringContaining('watchdog lost')]);
    expect(sent).not.toContain('SK0');
  });

  test('that a typed WD0 turns off lets no queued command of the clean-up close a relay', async () => {
    const { start, type, sent } = await timedRig();
    const run = start('watchdog 1 s\nRK0\nfinally\nwait 200 ms\nSK1');
    // WD0 is going out when SK1 falls due.
    await pass(236);
    await type('WD0');
    const { summary } = await finish(run.finished);
    expect(summary).toMatch(/SK1 was not sent.*The watchdog lost its setting/);
    expect(sent).not.toContain('SK1');
  });

  test('that cannot be armed lets no relay close', async () => {
    const { run, unit, sent } = await timedRig();
    unit.isMute = true;
    const { verdict, watchdogMs } = await run('watchdog 1 s\nSK0\nfinally\nSK1\nMK0');
    expect([verdict, watchdogMs, sent]).toEqual(['trouble', undefined, ['WD', 'MK0']]);
  });

  test.each([
    ['Stop', (_, run) => run.stop()],
    ['All Off', ({ open }) => open.allOff()],
    ['Close', ({ open }) => open.close()],
    ['sleep', ({ open }) => open.suspend()],
  ])('is set back after %s', async (_, end) => {
    const rig = await timedRig();
    const run = rig.start(CYCLE);
    await pass(2000);
    const [{ verdict }] = await finish(Promise.all([run.finished, end(rig, run)]));
    expect([verdict, rig.unit.board.relays, rig.unit.board.settings.WD]).toEqual(['stopped', 0, 0]);
  });

  test('fires after Give Up, even though Live was on', async () => {
    const { start, unit, open } = await timedRig();
    const pace = () => 100;
    const host = { intervalMs: pace, periodMs: pace, beginRound: () => ['PK'] };
    open.start(new Live({ ...host, roundDone: vi.fn(), paused: vi.fn() }));
    const run = start('watchdog 1 s\nSK0\nfinally\nwait 1 min\nRK0');
    await pass(5000);
    expect(unit.board.relays).toBe(1);
    run.activity.cutShort('Given up.');
    await pass(1000);
    expect(unit.board.relays).toBe(0);
  });
});

test('a script with WDn is warned that an expiry ends the protection, and its reports say so', async () => {
  const result = await (await timedRig()).run('WD1\nrepeat 2 every 2 s\nSK0\nend');
  vi.useRealTimers();
  const reports = [
    textReport(result),
    junitReport(result),
    await csvOf(result),
    await htmlOf(result),
  ];
  for (const report of reports) {
    expect(report).toMatch(/Line 2: .*ends the protection.*watchdog 1 s/);
    expect(report).not.toContain('guarded');
  }
});
