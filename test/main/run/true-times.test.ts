// Verdicts that hang on time, against what the simulated unit did.
import { describe, expect, test } from 'vitest';
import { deviceRequest, rs232Request } from '../../../main/protocol/request';
import { Repeat } from '../../../main/activities/repeat';
import { finish, pass, useFakeClock } from '../../support/clock';
import { compileScript } from '../../support/compile';
import { timedRig } from './timed-rig';

useFakeClock();

describe('wait until', () => {
  test.each([
    ['rs232 "ON"', 100, [400], 'failed'],
    ['rs232 "ON" lines 1', 100, [400], 'failed'],
    ['rs232 "ON"\nwait 100 ms', 100, [400], 'failed'],
    ['rs232 "ON"\nwait 350 ms', 100, [400], 'passed'],
    ['rs232 "ON"', 1000, [100, 300], 'passed'],
    ['rs232 "ON"\nfinally', 100, [400], 'failed'],
    ['raw FOO', 800, [0], 'passed'],
    ['raw FOO', 100, [0], 'passed'],
    ['raw FOO', 100, [400], 'failed'],
    ['raw FOO\nSK0', 100, [0], 'passed'],
    ['SK0', 100, [109], 'failed'],
  ])(
    'after %j, within %i ms, with an input that is high at %j: %s',
    async (head, ms, high, verdict) => {
      const { run, highFrom } = await timedRig();
      highFrom(...high);
      expect((await run(`${head}\nwait until RPA0 = 1 within ${ms} ms`)).verdict).toBe(verdict);
    },
  );

  test('counts anew from an RS232 reply, which the report keeps', async () => {
    const { run, unit, highFrom } = await timedRig();
    unit.peripheral = () => void setTimeout(() => unit.sendRs232('OK\r'), 250);
    highFrom(400);
    const { verdict, lines } = await run('rs232 "ON"\nwait until RPA0 = 1 within 200 ms');
    expect([verdict, lines[0].detail]).toEqual(['passed', '"OK\\r"']);
  });

  test('lets the script go on while the RS232 device is still silent', async () => {
    const { start, sent, highFrom } = await timedRig();
    highFrom(100);
    const run = start('rs232 "ON"\nwait until RPA0 = 1 within 1 s\nRK0');
    await pass(130);
    expect(sent.at(-1)).toBe('RK0');
    expect((await finish(run.finished)).lines[0]).toMatchObject({ runs: 1, detail: 'No reply' });
  });

  test('sees an input beside a repeat to a silent device', async () => {
    const { run, open, highFrom } = await timedRig();
    open.start(new Repeat(rs232Request(open.model, 'hush', 'CR'), 100));
    highFrom(100, 300);
    expect((await run('wait until RPA0 = 1 within 1 s')).verdict).toBe('passed');
  });

  test("does not take an earlier command's late reply for its own", async () => {
    const { run, unit } = await timedRig();
    setTimeout(() => unit.send(1, '1'), 600);
    expect((await run('raw FOO\nwait until RPA0 = 1 within 800 ms')).verdict).toBe('failed');
  });

  test('leaves no reply of its own for the next check, however long it asks', async () => {
    const { run, unit, highFrom } = await timedRig();
    unit.on('write', (report) => report[1] === 0x46 && setTimeout(() => unit.send(1, '0'), 700));
    unit.replyDelayMs = 20;
    highFrom(2500);
    const { lines } = await run('raw FOO\nwait until RPA0 = 1 within 2600 ms\nRPA1 = 1');
    expect(lines.map(({ status }) => status)).toEqual(['done', 'passed', 'failed']);
  });

  test('asks an instrument in time after text that it does not answer', async () => {
    const { run } = await timedRig();
    const { verdict } = await run('rs232 "ON"\nwait until rs232 "rd" matches "37*" within 700 ms');
    expect(verdict).toBe('passed');
  });

  test.each([0, 50])('on a unit that is mute after %i ms is trouble', async (ms) => {
    const { run, unit } = await timedRig();
    setTimeout(() => (unit.isMute = true), ms);
    expect((await run('wait until RPA0 = 1 within 100 ms')).verdict).toBe('trouble');
  });

  test('does not pass on a reply that came too late', async () => {
    const { run, unit, highFrom } = await timedRig();
    unit.replyDelayMs = 150;
    highFrom(0);
    expect((await run('wait until RPA0 = 1 within 100 ms')).summary).toMatch(
      /Not within 100 ms.*after 150/,
    );
  });
});

test('a wait counts from RS232 text that gets no reply, or its miss is reported', async () => {
  const { run } = await timedRig();
  expect((await run('rs232 "ON"\nwait 600 ms\nRK0')).durationMs).toBe(608);
  await pass(1000);
  expect((await run('rs232 "ON"\nwait 100 ms\nRK0')).summary).toMatch(/late, by up to 4\d\d ms/);
});

describe('a pulse', () => {
  test.each([
    ['the script', async () => 'WD1\n'],
    ['hand', async ({ type }) => (await type('WD1'), '')],
    [
      'another program, and read',
      async ({ unit, type }) => ((unit.board.settings.WD = 1), await type('WD'), ''),
    ],
  ])('fails, with a warning before, when a watchdog armed by %s opens it', async (_, arm) => {
    const rig = await timedRig();
    const text = `${await arm(rig)}pulse K0 2 s`;
    const conditions = { watchdogMs: rig.open.watchdog.armedMs };
    expect(compileScript(text, rig.open.model, conditions).script.warnings).toHaveLength(1);
    const { verdict, summary } = await rig.run(text);
    expect([verdict, summary]).toEqual([
      'failed',
      expect.stringContaining('K0 was closed for 1000.0 ms, not 2 s: the watchdog'),
    ]);
  });

  test.each(['WD1\npulse K0 900 ms', 'WD1\nwait 2 s\npulse K0 2 s', 'WD1\nWD0\npulse K0 2 s'])(
    'in %j is whole',
    async (text) => expect((await (await timedRig()).run(text)).verdict).toBe('passed'),
  );

  test('is given no exact width when the watchdog may have run out before it', async () => {
    const { summary } = await (await timedRig()).run('WD1\nwait 1050 ms\npulse K0 2 s');
    expect(summary).toContain('2000.0 ms at most: if it is still armed, the watchdog');
  });

  describe.each(['', 'finally\n'])('after %j', (head) => {
    test.each([
      ['All Off', ({ open }) => open.allOff(), 'stopped'],
      ['sleep', ({ open }) => open.suspend(), 'stopped'],
      ['a typed RK0', ({ open }) => open.send(deviceRequest(open.model, 'RK0')), 'failed'],
      ['Give Up', (_, run) => run.activity.cutShort('No.'), 'trouble'],
    ])('gives its true width on %s', async (_, end, verdict) => {
      const rig = await timedRig();
      const run = rig.start(`${head}pulse K0 20 s`);
      await pass(300);
      const ending = end(rig, run);
      await pass(8);
      expect(rig.unit.board.relays).toBe(0);
      const [result] = await finish(Promise.all([run.finished, ending]));
      expect(result).toMatchObject({ verdict, lines: [{ runs: 1, times: { mean: 300 } }] });
      expect(result.summary).toContain('K0 was closed for 300.0 ms, not 20 s');
      expect(result.summary).not.toMatch(/Clean-up finished|No\..*No\./);
    });

    test('says that the relay may still be closed after a loss', async () => {
      const { start, bus, unit } = await timedRig();
      const run = start(`${head}pulse K0 20 s`);
      await pass(300);
      bus.unplug(unit);
      const { verdict, summary } = await finish(run.finished);
      expect([verdict, summary]).toEqual([
        'trouble',
        expect.stringContaining('K0 may still be closed'),
      ]);
    });
  });

  test('in finally is not begun when the computer goes to sleep', async () => {
    const { start, open, sent } = await timedRig();
    const run = start('wait 1 min\nfinally\npulse K0 1 s\nRK1');
    await pass(100);
    await finish(open.suspend());
    expect([sent, run.result.verdict]).toEqual([['RK1'], 'trouble']);
  });
});

describe('rs232 listen', () => {
  test.each([0, 10, 20, 30, 40])(
    'sends nothing, and takes a whole line, %i ms into one',
    async (ms) => {
      const { run, unit, sent } = await timedRig();
      setInterval(() => {
        unit.sendRs232('S S    1');
        setTimeout(() => unit.sendRs232('2.34 g\r\n'), 20);
      }, 50);
      await pass(3000 + ms);
      const { verdict, lines } = await run('rs232 listen reads "S S # g" in 12..13');
      expect([verdict, lines[0].numbers.mean, sent]).toEqual(['passed', 12.34, []]);
    },
  );

  test('takes no line that came before it, and fails on silence', async () => {
    const { run, unit } = await timedRig();
    unit.sendRs232('5.0\r');
    await pass(50);
    expect((await run('rs232 listen in 4..6')).summary).toContain(
      'No whole line came within 500 ms',
    );
  });

  test('under wait until goes on listening', async () => {
    const { run, unit } = await timedRig();
    for (const [ms, line] of [
      [700, '1\r'],
      [1490, 'ST   5.00 kg\r'],
    ])
      setTimeout(() => unit.sendRs232(line), ms);
    const { lines } = await run('wait until rs232 listen reads "ST # kg" > 4 within 2 s');
    expect(lines[0].status).toBe('passed');
  });

  test('is stopped at once', async () => {
    const run = (await timedRig()).start('rs232 listen = 1');
    await pass(100);
    run.stop();
    await pass(1);
    expect(run.result.verdict).toBe('stopped');
  });
});
