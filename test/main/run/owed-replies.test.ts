// For how long a reply stays owed: long enough to pass no other check, and no longer.
import { expect, test } from 'vitest';
import { deviceRequest } from '../../../main/protocol/request';
import { finish, pass, useFakeClock } from '../../support/clock';
import { timedRig } from './timed-rig';

useFakeClock();

const TO_THE_LIMIT = 'rs232 "MOVE"\nwait until RPA0 = 1 within 1 s';

/** The limit switch closes at 50 ms. Each text is answered by lines, each after its own delay. */
async function withMotor(answers) {
  const rig = await timedRig();
  rig.highFrom(50);
  rig.unit.peripheral = (text) => {
    for (const [ms, line] of answers[text.trim()]) {
      setTimeout(() => rig.unit.sendRs232(`${line}\r`), ms);
    }
  };
  return rig;
}

test('two lines of one reply are not counted as the replies to two requests', async () => {
  const { run } = await withMotor({
    MOVE: [
      [200, 'X=1'],
      [220, 'Y=2'],
    ],
    STOP: [[400, 'OK']],
    HOME: [[300, 'ERR']],
  });
  const { lines } = await run(`${TO_THE_LIMIT}\nrs232 "STOP" lines 1\nrs232 "HOME" lines 1 = OK`);
  expect(lines[3]).toMatchObject({ status: 'failed', detail: expect.stringContaining('ERR') });
});

test('a checked STOP after an answered MOVE waits for the gap alone', async () => {
  const { run } = await withMotor({ MOVE: [[10, 'OK']], STOP: [[10, 'OK']] });
  const { verdict, durationMs } = await run(`${TO_THE_LIMIT}\nrs232 "STOP" lines 1 = OK`);
  expect(verdict).toBe('passed');
  expect(durationMs).toBeLessThan(200);
});

test('what goes on within that gap does not answer the STOP', async () => {
  const { run } = await withMotor({
    MOVE: [
      [10, 'MOVING'],
      [100, 'OK'],
      [190, 'OK'],
    ],
    STOP: [[150, 'ERR']],
  });
  expect((await run(`${TO_THE_LIMIT}\nrs232 "STOP" lines 1 = OK`)).verdict).toBe('failed');
});

test.each(['WD1', 'DB1'])('%s is owed no reply on a model that is not known', async (setting) => {
  const { run } = await timedRig(228);
  const { verdict, summary } = await run(`SK0\n${setting}\nwait 200 ms\nRPK0 = 1`);
  expect(verdict).toBe('passed');
  expect(summary).not.toContain('late');
});

/** PK is typed while a script waits for PA0, after a command that was never answered. */
async function withTypedQuery() {
  const rig = await timedRig();
  const run = rig.start('SK0\nraw FOO\nwait until RPA0 = 1 within 5 s\nRK0');
  await pass(2000);
  return { ...rig, run, asking: rig.open.send(deviceRequest(rig.open.model, 'PK')) };
}

test('a typed query does not keep a wait until from seeing a limit switch', async () => {
  const { unit, asking, highFrom } = await withTypedQuery();
  highFrom(100);
  await pass(170);
  expect(unit.board.relays).toBe(0);
  expect((await finish(asking)).reply.text).toBe('00');
});

test('a wait until gives way to a typed query that holds up the opening of a relay', async () => {
  const { unit, open } = await withTypedQuery();
  void open.send(deviceRequest(open.model, 'RK0'));
  await pass(1100);
  expect(unit.board.relays).toBe(0);
});

test.each([550, 600, 700])(
  'replies that take %i ms are an error, even when the run goes on after a failed RS232 check',
  async (ms) => {
    const { start, unit } = await withMotor({ ON: [[10, 'ERR']] });
    unit.replyDelayMs = ms;
    const run = start('rs232 "ON" = OK\nwait until RPA0 = 1 within 300 ms', { keepsGoing: true });
    const { lines } = await finish(run.finished);
    expect(lines.map(({ status }) => status)).toEqual(['failed', 'trouble']);
  },
);
