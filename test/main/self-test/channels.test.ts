import { describe, expect, test, vi } from 'vitest';
import { Repeat } from '../../../main/activities/repeat';
import { deviceRequest, rs232Request } from '../../../main/protocol/request';
import { textReport } from '../../../main/reports';
import { pass, useFakeClock } from '../../support/clock';
import { htmlOf, settled } from '../run/rig';
import { marksOf, testRig } from './rig';

useFakeClock();

/** Wires each relay to its input. `conducts` says what a contact does, by the ms since it closed. */
function wire({ board }, conducts) {
  board.isLoopedBack = false;
  const closedAt = [];
  setInterval(() => {
    for (const n of board.inputs.keys()) {
      closedAt[n] = (board.relays >> n) & 1 ? (closedAt[n] ?? Date.now()) : undefined;
      board.drive(n, closedAt[n] !== undefined && conducts(n, Date.now() - closedAt[n]));
    }
  }, 4);
}

const textsOf = ({ channels }) =>
  channels.rows.map(({ relay, cells }) => [
    relay,
    ...cells.map((marks) => marks.map(({ status, text }) => text || status).join(', ')),
  ]);

describe('the table of channels', () => {
  test('blames a dead contact, and leaves its counter untested', async () => {
    const { board, test } = await testRig(200, 'loopback');
    board.fault = { channel: 'K1', kind: 'contact dead' };
    const result = await test();
    expect(result.channels.headings).toEqual(['Relay', 'Command', 'Contact and input', 'Counter']);
    expect(textsOf(result)).toEqual([
      ['K0', 'passed', 'PA0', 'C0'],
      ['K1', 'passed', 'PA1 stays low', 'C1 not tested'],
      ['K2', 'passed', 'PA2', 'C2'],
      ['K3', 'passed', 'PA3', 'C3'],
    ]);
    expect(marksOf(result, 'failed')).toEqual(['K1 PA1 stays low']);
    expect(marksOf(result, 'passed')).toContain('Watchdog');
  });

  test('ends the text report, and is the first page of the HTML one', async () => {
    const { board, test } = await testRig(200, 'loopback');
    board.fault = { channel: 'K1', kind: 'contact dead' };
    const result = await test();
    expect(textReport(result)).toMatch(/^K1 +✓ +✗ PA1 stays low +C1 not tested$/m);
    const [firstPage] = (await settled(htmlOf(result))).split('</section>');
    expect(firstPage).toMatch(/class="first-page">.*✗ PA1 stays low.*Not tested/s);
    expect(firstPage).not.toMatch(/<h2>(Failures|The script)/);
  });

  test('passes no part that the level does not reach', async () => {
    const passedAt = async (level) => marksOf(await (await testRig(100, level)).test(), 'passed');
    expect(await passedAt('connection')).toEqual(['Queries']);
    expect(await passedAt('relays')).toEqual(['K0', 'Queries', 'Settings', 'Watchdog']);
    expect((await passedAt('loopback')).slice(0, 5)).toEqual([
      'K0',
      'K0 PA0',
      'K0 C0',
      'K0 CH',
      'Queries',
    ]);
  });

  test('passes no part that a stopped run did not finish', async () => {
    const { unit, sent, begin } = await testRig(200, 'loopback');
    const run = await begin();
    unit.on('write', () => sent.at(-1) === 'SK1' && run.stop());
    const result = await settled(run.finished);
    expect(marksOf(result, 'passed')).toEqual(['K0', 'K0 PA0', 'Settings']);
  });

  test('names both a dead input and a counter that never clears', async () => {
    const rig = await testRig(200, 'loopback');
    wire(rig, (n) => n !== 2);
    rig.board.fault = { channel: 'C2', kind: 'never clears' };
    rig.board.inputs[2].count = 7;
    const result = await rig.test();
    expect(marksOf(result, 'failed')).toEqual(['K2 PA2 stays low', 'K2 C2 does not clear']);
    expect(result.summary).toMatch(/^Failed\. Faulty: (?=[^.]*PA2)(?=[^.]*C2)/);
  });
});

test.each([100, 200, 218])('a contact of an ADU%i that drops out always fails', async (id) => {
  for (const [onMs, offMs] of [
    [40, 40],
    [20, 20],
    [100, 20],
    [160, 160],
    [250, 30],
  ]) {
    for (const phaseMs of [0, 12, 28]) {
      const rig = await testRig(id, 'loopback');
      wire(rig, (n, ms) => n > 0 || (ms + phaseMs) % (onMs + offMs) < onMs);
      const run = await rig.begin();
      rig.unit.on(
        'write',
        () => rig.sent.at(-1) === 'RK0' && rig.sent.includes('SK0') && run.stop(),
      );
      const result = await settled(run.finished);
      const about = `${onMs}/${offMs} ms from ${phaseMs}: ${result.summary}`;
      expect(marksOf(result, 'failed'), about).toEqual([expect.stringMatching(/^K0 PA0 /)]);
      vi.clearAllTimers();
    }
  }
});

describe('by hand, a No to a request', () => {
  test('leaves that input and its counter untested, and fails nothing', async () => {
    const { operate, test } = await testRig(200, 'manual');
    const result = await test((question) => !question.includes('PA2') && operate(question));
    expect([result.verdict, result.failureCount]).toEqual(['passed', 0]);
    expect(marksOf(result, 'untested')).toEqual(['K2 PA2 not tested', 'K2 C2 not tested']);
    expect(result.summary).toContain('Not tested: PA2 and C2.');
    expect(result.notTested).toContain('PA2, driven by hand: the operator answered No.');
  });

  test('to leave the inputs low vouches for none of them', async () => {
    const { operate, test } = await testRig(200, 'manual');
    const result = await test((question) => !question.includes('Leave') && operate(question));
    expect(result.verdict).toBe('passed');
    expect(marksOf(result, 'passed').join()).not.toMatch(/PA\d|C\d/);
  });

  test('hides no fault elsewhere', async () => {
    const { board, operate, test } = await testRig(200, 'manual');
    board.fault = { channel: 'PA3', kind: 'dead' };
    const result = await test((question) => !question.includes('PA2') && operate(question));
    expect([result.verdict, marksOf(result, 'failed')]).toEqual(['failed', ['K3 PA3 stays low']]);
  });
});

describe('a computer that stalls', () => {
  /** Holds up the next wait of the run once the unit has been sent `command` that many times. */
  async function stallAfter(rig, command, count) {
    const run = await rig.begin();
    rig.unit.on('write', () => {
      if (rig.sent.at(-1) !== command) return;
      if (rig.sent.filter((text) => text === command).length !== count) return;
      run.step();
      setTimeout(() => run.resume(), 1100);
    });
    return settled(run.finished);
  }

  test.each([
    ['WD1', 1],
    ['WD', 4],
    ['WD', 6],
  ])('while the watchdog is fed, after %s number %i, is an error', async (command, count) => {
    const rig = await testRig(200, 'relays');
    const result = await stallAfter(rig, command, count);
    expect([result.verdict, marksOf(result, 'failed'), rig.board.relays]).toEqual([
      'trouble',
      [],
      0,
    ]);
    expect(result.summary).toContain('stalled');
  });

  test('after the watchdog is armed again, as it was found, is an error', async () => {
    const rig = await testRig(200, 'relays');
    rig.board.settings.WD = 1;
    const result = await stallAfter(rig, 'WD1', 2);
    expect([result.verdict, marksOf(result, 'failed')]).toEqual(['trouble', []]);
  });
});
test('during a test the unit takes no other command, but All Off', async () => {
  const { open, board, sent, begin } = await testRig(200, 'relays');
  const run = await begin();
  await pass(200);
  const requests = ['SK2', 'RK0', 'RC0', 'PA'].map((text) => deviceRequest(open.model, text));
  const count = sent.length;
  for (const request of [...requests, rs232Request(open.model, 'rd', 'CR')]) {
    await expect(open.send(request)).rejects.toMatchObject({ code: 'invalid' });
  }
  expect(() => open.start(new Repeat(requests[0], 100))).toThrow(
    expect.objectContaining({ code: 'invalid' }),
  );
  expect([sent.length, board.relays]).toEqual([count, 1]);

  await settled(open.allOff());
  expect([(await settled(run.finished)).verdict, board.relays]).toEqual(['stopped', 0]);
  await settled(open.send(requests[0]));
  expect(board.relays).toBe(0b100);
});
