// The five rules of timing in docs/script-rules.md, against what the simulated unit did.
import { describe, expect, test } from 'vitest';
import { Repeat } from '../../../main/activities/repeat';
import { deviceRequest } from '../../../main/protocol/request';
import { finish, pass, useFakeClock } from '../../support/clock';
import { compileScript } from '../../support/compile';
import { timedRig } from './timed-rig';

useFakeClock();

/** An instrument that answers OK, `ms` after a text has reached it. */
async function withOkAfter(ms) {
  const rig = await timedRig();
  rig.unit.peripheral = () => void setTimeout(() => rig.unit.sendRs232('OK\r'), ms);
  return rig;
}

/** When each command first reached the unit, counted from now. */
function arrivalsAt({ unit, sent }) {
  const [start, times] = [performance.now(), {}];
  unit.on('write', () => (times[sent.at(-1)] ??= performance.now() - start));
  return times;
}

describe('after RS232 text with no check', () => {
  const until = (ms) => `wait until RPA0 = 1 within ${ms} ms`;

  test.each([
    [`rs232 "RESET" lines 1\nwait 200 ms\n${until(500)}`, 350, [0, 350], 'failed'],
    [`rs232 "RESET"\nwait 200 ms\n${until(500)}`, 350, [0, 350], 'failed'],
    [`rs232 "ON"\n${until(100)}`, 400, [410], 'passed'],
    [`rs232 "ON"\n${until(100)}`, 400, [200, 380], 'failed'],
    [`rs232 "MOVE"\n${until(150)}`, 400, [40, 200], 'passed'],
    [`rs232 "MOVE" lines 1\n${until(150)}`, 400, [40, 200], 'passed'],
    [`rs232 "ON" = OK\n${until(100)}`, 10, [60], 'passed'],
    [`rs232 "MOVE" = OK\n${until(150)}`, 400, [40, 200], 'failed'],
  ])('%j, with OK at %i ms and PA0 high at %j: %s', async (text, okAt, high, verdict) => {
    const { run, highFrom } = await withOkAfter(okAt);
    highFrom(...high);
    expect((await run(text)).verdict).toBe(verdict);
  });

  test('no step ends, and no relay closes, before the lines that it waits for', async () => {
    const rig = await withOkAfter(400);
    const arrivals = arrivalsAt(rig);
    const text = 'rs232 "OFF" lines 1\nwait until RPA0 = 0 within 1 s\nwait 200 ms\nSK0';
    const { records, summary } = await rig.run(text);
    expect(records.map(({ line }) => line)).toEqual([1, 2, 3, 4]);
    // The OK takes one poll to reach the computer, and SK0 one to reach the unit.
    expect(arrivals.SK0 - (arrivals['OFF\r'] + 400)).toBe(216);
    expect(summary).not.toContain('late');
  });

  test('a wait until in finally is read in time, though the instrument is silent', async () => {
    const { run } = await timedRig();
    const text = 'rs232 "OFF"\nfinally\nwait until RPA0 = 0 within 300 ms';
    expect((await run(text)).verdict).toBe('passed');
  });

  test.each([
    [100, 'RK0', 'RK0'],
    [100, 'rs232 "STOP"', 'STOP\r'],
    [700, 'rs232 "STOP"', 'STOP\r'],
  ])('a limit switch that closes at %i ms is followed at once by %s', async (ms, step, command) => {
    const rig = await timedRig();
    const arrivals = arrivalsAt(rig);
    rig.highFrom(ms);
    const { records } = await rig.run(`rs232 "MOVE"\n${until(1000)}\n${step}`);
    expect(arrivals[command] - ms).toBeLessThanOrEqual(32);
    expect(records.map(({ line }) => line)).toEqual([1, 2, 3]);
  });
});

test('the worked example keeps the times that the docs give', async () => {
  const rig = await withOkAfter(384);
  const arrivals = arrivalsAt(rig);
  rig.highFrom(410);
  await rig.run('rs232 "ON"\nwait until RPA0 = 1 within 100 ms\nwait 200 ms\nSK0');
  // Each way between the computer and the unit takes a poll of 8 ms.
  expect(arrivals.SK0 - 8).toBe(632);
});

test('nothing is read ahead once the last of the lines has come', async () => {
  const { run, sent } = await withOkAfter(10);
  await run('rs232 "ON" lines 1 = READY\nwait until RPA0 = 1 within 1 s\nfinally\nRK0');
  expect(sent).toEqual(['ON\r', 'RK0']);
});

describe('a reply that is owed', () => {
  async function slowAdu228() {
    const rig = await timedRig(228);
    rig.unit.replyDelayMs = 100;
    return rig;
  }

  test('makes a check wait, which is reported as late', async () => {
    const { verdict, lines } = await (await slowAdu228()).run('SK0\nRPK0\nwait 20 ms\nRPA0 = 1');
    expect([verdict, lines[3].late.greatest]).toEqual(['failed', expect.closeTo(80, -1)]);
  });

  test.each([1, 2, 3, 4])('passes no wait until, with %i of them', async (count) => {
    const owing = 'RPK0\nwait 20 ms\n'.repeat(count);
    const { run } = await slowAdu228();
    expect((await run(`SK0\n${owing}wait until RPA0 = 1 within 400 ms`)).verdict).toBe('failed');
  });

  test('is named by a step with no check, which keeps its time', async () => {
    const { lines, summary } = await (await slowAdu228()).run('RPK0\nwait 20 ms\nRPA0');
    expect(lines[2].detail).toContain('may be the reply to an earlier command');
    expect(summary).not.toContain('late');
  });

  test.each([['0\r'], [undefined]])(
    'asks for no second pass once it can no longer come (otherwise: %j)',
    async (otherwise) => {
      const { run, unit } = await timedRig();
      let isDone = false;
      setTimeout(() => (isDone = true), 3000);
      unit.peripheral = (text) => {
        if (text === 'INIT\r') return;
        const answer = isDone ? '1\r' : otherwise;
        isDone = false;
        return answer;
      };
      const text = 'rs232 "INIT"\nwait until rs232 "*ESR?" lines 1 = 1 within 5 s';
      expect((await run(text)).verdict).toBe('passed');
    },
  );

  test.each([
    ['a wait', 'wait 20 ms\nSK1\nwait 5 s'],
    ['a wait until', 'wait 20 ms\nwait until RPK0 = 0 within 1 min'],
  ])('is not given to a query that is typed during %s', async (_, rest) => {
    const { start, open } = await slowAdu228();
    start(`SK0\nRPK0\n${rest}`);
    await pass(50);
    const asked = performance.now();
    const { reply } = await finish(open.send(deviceRequest(open.model, 'RPA0')));
    expect([reply.text, reply.mayBeStray]).toEqual(['0', undefined]);
    expect(performance.now() - asked).toBeLessThan(1500);
  });

  test('to a repeat is not given to a typed query, and does not slow the repeat', async () => {
    const { open, sent } = await slowAdu228();
    open.start(new Repeat(deviceRequest(open.model, 'PK'), 50));
    await pass(480);
    expect(sent).toHaveLength(10);
    const { reply } = await finish(open.send(deviceRequest(open.model, 'RPA0')));
    expect(reply.text).toBe('0');
  });
});

describe('a wait until that the gap leaves no time to ask', () => {
  const instrument = 'wait until rs232 "?" = OK within 50 ms';

  test.each([
    [`rs232 "ON" = OK\n${instrument}`, [2]],
    [`rs232 "ON"\nwait 20 ms\nfinally\n${instrument}`, [4]],
    ['rs232 "ON" = OK\nwait until raw GO = 1 within 100 ms', [2]],
    [`repeat 2\n${instrument}\nend`, [2]],
    [`repeat 2 every 1 s\n${instrument}\nend`, []],
    [`rs232 "ON" lines 1 = OK\n${instrument}`, []],
    [`rs232 "ON" = OK\nwait 80 ms\n${instrument}`, []],
    [`rs232 "ON" = OK\nSK0\n${instrument}`, []],
    ['rs232 "ON" = OK\nwait until RPA0 = 1 within 50 ms', []],
  ])('%j is warned of at lines %j', async (text, lines) => {
    const { warnings } = compileScript(text, (await timedRig()).open.model).script;
    expect(warnings.map(({ line }) => line)).toEqual(lines);
  });

  test('passes once the warning is heeded', async () => {
    const { run, open } = await withOkAfter(0);
    const text = `rs232 "ON" = OK\n${instrument}`;
    expect(compileScript(text, open.model).script.warnings[0].message).toContain('lines 1');
    expect((await run(text)).verdict).toBe('failed');
    await pass(2000);
    expect((await run(text.replaceAll(' = OK', ' lines 1 = OK'))).verdict).toBe('passed');
  });

  test('is not warned of under a shorter gap', async () => {
    const { model } = (await timedRig()).open;
    const { script } = compileScript(`rs232 "ON" = OK\n${instrument}`, model, { gapMs: 20 });
    expect(script.warnings).toEqual([]);
  });
});
