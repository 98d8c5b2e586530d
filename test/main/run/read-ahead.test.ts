// A wait until whose time begins in the gap that ends an RS232 reply.
import { describe, expect, test } from 'vitest';
import { finish, pass, useFakeClock } from '../../support/clock';
import { timedRig } from './timed-rig';

useFakeClock();

describe('wait until', () => {
  test.each([
    ['', 190, /^Failed.*Not within 100 ms/],
    ['= OK', 190, /^Failed.*Not within 100 ms/],
    ['= OK', 50, /^Passed/],
    ['lines 1 = OK', 50, /^Passed/],
  ])('adds no gap to its time after a reply to rs232 "ON" %s', async (rest, risesAt, summary) => {
    const { run, unit, highFrom } = await timedRig();
    unit.peripheral = () => 'OK\r';
    highFrom(risesAt);
    const result = await run(`rs232 "ON" ${rest}\nwait until RPA0 = 1 within 100 ms`);
    expect(result.summary).toMatch(summary);
  });

  test.each([
    [[40, 90], 'passed'],
    [[0, 40], 'failed'],
    [[95], 'failed'],
  ])(
    'counts from a wait that ends in the gap, with an input high at %j: %s',
    async (high, verdict) => {
      const { run, unit, highFrom } = await timedRig();
      unit.peripheral = () => 'OK\r';
      highFrom(...high);
      const text = 'rs232 "ON" = OK\nwait 30 ms\nwait until RPA0 = 1 within 30 ms';
      expect((await run(text)).verdict).toBe(verdict);
    },
  );

  test.each([
    ['', 0, 'passed'],
    ['', 40, 'passed'],
    ['', 90, 'failed'],
    ['wait 20 ms', 60, 'passed'],
    ['wait 20 ms', 120, 'failed'],
    ['wait until RPA2 = 0 within 20 ms', 0, 'passed'],
  ])(
    'after one that passed in the gap and “%s” has its whole time: high from %i ms, %s',
    async (between, risesAt, verdict) => {
      const { run, unit, highFrom } = await timedRig();
      unit.peripheral = () => 'OK\r';
      highFrom(risesAt);
      const first = 'rs232 "ON" = OK\nwait until RPA1 = 0 within 1 s';
      const result = await run(`${first}\n${between}\nwait until RPA0 = 1 within 40 ms`);
      expect(result.verdict).toBe(verdict);
    },
  );

  test.each([
    [[0, 70], 'failed'],
    [[100], 'passed'],
  ])(
    'after one that passed in the gap starts anew if the reply goes on: high at %j, %s',
    async (high, verdict) => {
      const { run, unit, highFrom } = await timedRig();
      unit.peripheral = () => (setTimeout(() => unit.sendRs232('DONE\r'), 80), 'OK\r');
      highFrom(...high);
      const first = 'rs232 "ON" = OK\nwait until RPA1 = 0 within 1 s';
      expect((await run(`${first}\nwait until RPA0 = 1 within 40 ms`)).verdict).toBe(verdict);
    },
  );

  test('after one that passed in the gap holds up no clean-up when the reply goes on to fail', async () => {
    const { start, unit, sent } = await timedRig();
    unit.peripheral = () => (setTimeout(() => unit.sendRs232('99\r'), 50), '5\r');
    setTimeout(() => (unit.isMute = true), 50);
    const until = (input) => `wait until ${input} within 30 s`;
    start(`rs232 "m" in 4..6\n${until('RPA1 = 0')}\n${until('RPA0 = 1')}\nfinally\nRK0`);
    await pass(300);
    expect(sent.slice(-2)).toEqual(['RPA0', 'RK0']);
  });

  test('is trouble if the query of the one after it got no reply, and kept it from asking', async () => {
    const { run, unit } = await timedRig();
    unit.peripheral = () => 'OK\r';
    setTimeout(() => (unit.isMute = true), 60);
    setTimeout(() => ((unit.isMute = false), unit.sendRs232('DONE\r')), 85);
    const first = 'rs232 "ON" = OK\nwait until RPA1 = 0 within 100 ms';
    expect((await run(`${first}\nwait until RPA0 = 1 within 1 s`)).verdict).toBe('trouble');
  });

  test('says so when the gap has taken all of its time', async () => {
    const { run, unit } = await timedRig();
    unit.peripheral = () => 'OK\r';
    const { summary } = await run('rs232 "ON" = OK\nwait until rs232 "?" = OK within 50 ms');
    expect(summary).toMatch(/^Failed.*as in lines 1/);
  });

  test('that was begun in a gap holds up no clean-up when the reply goes on to fail', async () => {
    const { start, unit, sent } = await timedRig();
    unit.peripheral = () => (setTimeout(() => unit.sendRs232('99\r'), 50), '5\r');
    // Noise on the device pipe keeps the early query waiting.
    setInterval(() => unit.send(1, 'x'), 50);
    await pass(100);
    start('rs232 "m" in 4..6\nwait until RPA0 = 1 within 30 s\nfinally\nRK0');
    await pass(250);
    expect(sent).toEqual(['m\r', 'RK0']);
  });

  test('is not begun by a reply that was given up on, which would feed the watchdog', async () => {
    const { start, unit, sent } = await timedRig();
    unit.peripheral = () => void setTimeout(() => unit.sendRs232('OK\r'), 350);
    const text =
      'wait until rs232 "ON" = OK within 100 ms\nwait until RPA0 = 0 within 30 s\nwait 2 s';
    await finish(start(text, { keepsGoing: true }).finished);
    expect(sent).toEqual(['ON\r', 'RPA0']);
  });

  test('asks nothing during a wait before it, which would feed the watchdog', async () => {
    const { start, unit, sent } = await timedRig();
    unit.peripheral = () => 'OK\r';
    const run = start('rs232 "ON" = OK\nwait 80 ms\nwait until RPA0 = 0 within 1 s');
    await pass(80);
    expect(sent).toEqual(['ON\r']);
    expect((await finish(run.finished)).verdict).toBe('passed');
  });

  test('is not begun by a reply that comes after a stop', async () => {
    const { start, unit, sent } = await timedRig();
    unit.peripheral = () => void setTimeout(() => unit.sendRs232('OK\r'), 40);
    const run = start('rs232 "ON" = OK\nwait until RPA0 = 1 within 5 s\nfinally\nRK0');
    await pass(20);
    run.stop();
    await finish(run.finished);
    expect(sent).toEqual(['ON\r', 'RK0']);
  });

  test('sends no unknown command, which may do anything, before the reply has passed', async () => {
    const { run, unit, sent } = await timedRig();
    unit.peripheral = () => (setTimeout(() => unit.sendRs232('99\r'), 50), '5\r');
    await run('rs232 "m" in 4..6\nwait until raw GO = 1 within 1 s');
    expect(sent).toEqual(['m\r']);
  });

  test('that has passed in the gap keeps no relay closed for a reply that it does not need', async () => {
    const { start, unit, sent } = await timedRig();
    unit.peripheral = () => 'OK\r';
    setTimeout(() => (unit.isMute = true), 70);
    start('rs232 "ON" = OK\nwait until RPA0 = 0 within 5 s\nRK0');
    await pass(150);
    expect(sent.at(-1)).toBe('RK0');
  });

  test('that was asking when a wait ended in the gap is not called late', async () => {
    const { run, unit, highFrom } = await timedRig();
    unit.peripheral = () => 'OK\r';
    highFrom(400);
    const { verdict, summary } = await run(
      'rs232 "ON" = OK\nwait 30 ms\nwait until RPA0 = 1 within 1 s',
    );
    expect(verdict).toBe('passed');
    expect(summary).not.toContain('late');
  });

  test('is trouble if a query got no reply in the gap, even one that was too early to count', async () => {
    const { run, unit } = await timedRig();
    unit.peripheral = () => ((unit.isMute = true), unit.sendRs232('OK\r'));
    setTimeout(() => (unit.isMute = false), 60);
    setTimeout(() => unit.sendRs232('DONE\r'), 70);
    const { verdict } = await run('rs232 "ON" = OK\nwait until RPA0 = 0 within 2 s');
    expect(verdict).toBe('trouble');
  });

  test('is stopped, and has not failed, when a stop finds a query of the gap still out', async () => {
    const { start, unit } = await timedRig();
    unit.peripheral = () => 'OK\r';
    setTimeout(() => (unit.isMute = true), 70);
    const run = start('rs232 "ON" = OK\nwait until RPA0 = 1 within 200 ms');
    await pass(170);
    run.stop();
    expect((await finish(run.finished)).verdict).toBe('stopped');
  });

  test('in finally takes no answer that was meant for another', async () => {
    const { start, unit, highFrom } = await timedRig();
    unit.peripheral = () => 'OK\r';
    highFrom(0);
    const until = (input) => `wait until ${input} = 1 within 200 ms`;
    const run = start(`rs232 "ON" = OK\n${until('RPA0')}\nfinally\n${until('RPA1')}`);
    await pass(60);
    run.stop();
    expect((await finish(run.finished)).lines.at(-1).status).toBe('failed');
  });

  describe.each(['rs232 "ON" = OK', 'wait until rs232 "ON" = OK within 1 s'])(
    'after %s',
    (head) => {
      /** The device sends each line at its time, counted from the text's arrival. */
      async function answering(lines, options?) {
        const rig = await timedRig();
        rig.unit.peripheral = () => {
          for (const [ms, line] of lines) setTimeout(() => rig.unit.sendRs232(`${line}\r`), ms);
        };
        const start = (ms) =>
          rig.start(`${head}\nwait until RPA0 = 1 within ${ms} ms\nfinally\nRK0`, options);
        return { ...rig, start };
      }

      test.each([
        [[[0, 'OK']], 40, [0], 'passed'],
        [[[0, 'OK']], 1000, [30, 90], 'passed'],
        [[[0, 'OK']], 1000, [500], 'passed'],
        [[[0, 'OK']], 40, [90], 'failed'],
        [[[80, 'OK']], 200, [0, 70], 'failed'],
        [
          [
            [0, 'ON'],
            [80, 'OK'],
          ],
          200,
          [0, 70],
          'failed',
        ],
        [
          [
            [0, 'OK'],
            [80, 'DONE'],
          ],
          200,
          [0, 70],
          'failed',
        ],
        [
          [
            [0, 'OK'],
            [80, 'DONE'],
          ],
          40,
          [100],
          'passed',
        ],
      ])(
        'is not blind in the gap: %j, within %i ms, high at %j: %s',
        async (lines, ms, high, verdict) => {
          const { start, highFrom } = await answering(lines);
          highFrom(...high);
          expect((await finish(start(ms).finished)).verdict).toBe(verdict);
        },
      );

      test('goes straight to finally when the reply fails its check', async () => {
        const { start, sent } = await answering([[0, 'ERR']]);
        const { records } = await finish(start(5000).finished);
        expect([records.at(-1).line, sent.at(-1)]).toEqual([4, 'RK0']);
        expect(records).toHaveLength(2);
      });

      test('asks nothing ahead of a pause', async () => {
        const { start, sent } = await answering([[0, 'OK']], { paused: true });
        start(100).step();
        await pass(1000);
        expect(sent).toEqual(['ON\r']);
      });

      test('holds up no clean-up, and asks no more, when stopped in the gap', async () => {
        const { start, sent, unit } = await answering([[0, 'OK']]);
        const run = start(5000);
        await pass(60);
        expect(sent.at(-1)).toBe('RPA0');
        unit.isMute = true;
        run.stop();
        await pass(130);
        expect(sent.at(-1)).toBe('RK0');
        await pass(6000);
        expect([sent.at(-1), run.result.verdict]).toEqual(['RK0', 'stopped']);
      });

      test('is trouble on a unit that falls mute in the gap', async () => {
        const { start, unit } = await answering([[0, 'OK']]);
        setTimeout(() => (unit.isMute = true), 50);
        expect((await finish(start(100).finished)).verdict).toBe('trouble');
      });
    },
  );
});
