// What opens a relay, against everything that could hold it up. A write takes 8 ms.
import { describe, expect, test } from 'vitest';
import { deviceRequest, rs232Request } from '../../../main/protocol/request';
import { openUnit } from '../../support/application';
import { finish, pass, useFakeClock } from '../../support/clock';

useFakeClock();

/** A unit with a timeout of 5 s, whose RS232 device is silent but to `rd`. Quoted text goes to that. */
async function slowRig(productId = 200) {
  const rig = await openUnit(productId);
  await rig.dispatch('setTimeout', { text: '5000' });
  async function type(...texts) {
    for (const text of texts) {
      const message = text.startsWith('"')
        ? { pipe: 'rs232', text: JSON.parse(text), terminator: 'CR' }
        : { pipe: 'device', text, unchecked: true };
      rig.start('send', { message }).catch(() => {});
      await pass(10);
    }
  }
  /** Sends as a program does. Unlike in the Console, its openings keep their place in its order. */
  async function request(...texts) {
    const { unit } = rig.workspace;
    for (const text of texts) {
      const made = text.startsWith('"')
        ? rs232Request(unit.model, JSON.parse(text), 'CR')
        : deviceRequest(unit.model, text, { unchecked: true });
      unit.send(made).catch(() => {});
      await pass(10);
    }
  }
  const stop = () => rig.start('controlScript', { command: 'stop' });
  return { ...rig, type, request, stop, result: () => rig.workspace.latestRun.result };
}

describe('a write that only opens relays', () => {
  test.each([
    [200, ['SK0', '"hush"', 'RK0']],
    [200, ['SK0', '"hush"', 'SK1', 'MK0']],
    [200, ['SK0', 'FOO', 'spk0000']],
    [228, ['FOO', 'SK0', 'SK1', 'RK0', 'RK1']],
  ])('on an ADU%i waits for no reply in %j', async (productId, texts) => {
    const { request, unit } = await slowRig(productId);
    await request(...texts);
    expect([unit.received.length, unit.board.relays]).toEqual([texts.length, 0]);
  });

  test.each([
    ['Close', ({ start }) => start('close')],
    ['quitting', ({ app }) => app.shutdown.quit('Quit.')],
    ['sleep', ({ app }) => app.units.suspend()],
  ])('that is behind its own sender goes out on %s', async (_, end) => {
    const rig = await slowRig();
    await rig.request('SK0', '"hush"', '"off"', 'FOO', 'PK', 'RK0');
    const ending = end(rig);
    await pass(130);
    expect(rig.unit.received).toEqual(['SK0', 'hush\r', 'off\r', 'FOO', 'RK0']);
    await finish(ending);
    expect(rig.notes()).toContain(
      'PK was not sent. The connection to ADU200 A00222 (simulated) was closed.',
    );
  });

  test("passes another sender's queue, and drops what would close its relay again", async () => {
    const { runScript, type, stop, unit, notes } = await slowRig();
    await runScript('pulse K0 20 s');
    await type('"hush"', '"more"', 'SK1', 'MK3');
    await stop();
    await pass(8);
    expect(unit.received).toEqual(['SK0', 'hush\r', 'RK0']);
    await pass(30_000);
    expect([unit.received.slice(3), unit.board.relays]).toEqual([['more\r', 'SK1'], 0b10]);
    expect(notes()).toContain('MK3 was not sent. A later RK0 opens its relay.');
  });

  test('from the Panel does not wait for the read-back of a mute unit', async () => {
    const { workspace, unit } = await slowRig();
    unit.isMute = true;
    for (const command of ['SK0', 'SK1', 'RK0']) {
      workspace.panel.operate(command).catch(() => {});
      await pass(30);
    }
    expect(unit.board.relays).toBe(0b10);
  });

  test('is not dropped by an All Off that knows no command', async () => {
    const { request, start, unit } = await slowRig(228);
    await request('SK0', 'FOO', 'BAR', 'RK0');
    await start('allOff');
    await pass(10);
    expect(unit.board.relays).toBe(0);
  });

  test('ends no repeat that it overrules', async () => {
    const { repeat, view, notes } = await slowRig();
    await Promise.all([repeat('PA', '100'), repeat('SK0', '100'), repeat('RK0', '100')]);
    await pass(1000);
    expect(view().activities).toHaveLength(3);
    expect(notes()).toContain('SK0 was not sent. A later RK0 opens its relay.');
  });
});

describe('a clean-up', () => {
  const FINALLY = 'finally\nrs232 "rd" matches "3702 *"\nMK0';

  test.each([100, 6000])(
    'does not wait for a silent device that was asked %i ms before Stop',
    async (ms) => {
      const { runScript, stop, unit, result } = await slowRig();
      await runScript(`SK0\nrs232 "hush"\nwait 1 min\n${FINALLY}`);
      await pass(ms);
      await stop();
      await pass(300);
      expect(unit.received).toEqual(['SK0', 'hush\r', 'rd\r', 'MK0']);
      expect([result().verdict, result().lines[3].status]).toEqual(['stopped', 'done']);
      expect(result().lines[3].detail).toContain(
        'may be the reply to an earlier command and was not checked',
      );
    },
  );

  test('does not wait for what was typed, once the unit is being closed', async () => {
    const { runScript, type, app, unit } = await slowRig();
    await runScript(`SK0\nwait 1 min\n${FINALLY}`);
    await type('"hush"');
    void app.shutdown.quit('Quit.');
    await pass(800);
    expect(unit.received).toEqual(['SK0', 'hush\r', 'rd\r', 'MK0']);
  });

  test('of a run that can still pass does not wait to send what it does not check', async () => {
    const { runScript, unit } = await slowRig();
    await runScript('SK0\nrs232 "hush"\nfinally\nrs232 "rd"\nRK0');
    await pass(5300);
    expect(unit.received).toEqual(['SK0', 'hush\r', 'rd\r', 'RK0']);
  });

  test.each([
    ['close', ['SK1', 'SK2', 'SK3', 'SK1']],
    ['open', ['RK1', 'RK2', 'RK3', 'RK1']],
  ])('is not shut out by repeats that %s relays without a pause', async (_, texts) => {
    const { runScript, repeat, stop, unit } = await slowRig();
    await runScript('SK0\nwait 1 min\nfinally\nPA\nRK0');
    for (const text of texts) await repeat(text, '20');
    await pass(200);
    await stop();
    await pass(500);
    expect(unit.received).toContain('RK0');
  });

  test('of a run that can still pass waits until its reply is sure to be its own', async () => {
    const { runScript, result } = await slowRig();
    await runScript(`rs232 "hush"\n${FINALLY}`);
    await pass(11_000);
    expect([result().verdict, result().lines[1].status]).toEqual(['passed', 'passed']);
  });
});

test('All Off is not confirmed once a relay has been asked to close again', async () => {
  const { start, type, unit, view } = await slowRig();
  unit.replyDelayMs = 50;
  await start('allOff');
  await pass(20);
  await type('SK0');
  await pass(100);
  expect(view().offReport.message).toBe(
    'Not confirmed: SK0 was requested meanwhile. Check the loads.',
  );
});
