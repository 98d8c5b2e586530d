import { describe, expect, test } from 'vitest';
import { openUnit } from '../../support/application';
import { finish, pass, useFakeClock } from '../../support/clock';

useFakeClock();

test('a test leaves the editor alone, and the expiry that it causes is no alarm', async () => {
  const { call, dispatch, unit, view, workspace } = await openUnit();
  await dispatch('editScript', { text: 'SK0' });
  await call('setLive', { changes: { isOn: true } });
  unit.board.isLoopedBack = true;
  expect(await call('startTest', { level: 'loopback' })).toBe(true);
  await pass(15_000);
  expect(workspace.latestRun.result.summary).toMatch(/^Passed/);
  expect(view().notices).toEqual([]);
  expect((await dispatch('getScript', {})).value).toBe('SK0');
});

test('All Off keeps a test that is still reading the settings from starting', async () => {
  const { start, call, unit } = await openUnit();
  const starting = start('startTest', { level: 'relays' }).catch(() => false);
  await pass(10);
  await call('allOff');
  expect(await finish(starting)).toBe(false);
  await pass(5000);
  expect(unit.received).toContain('WD');
  expect(unit.received).not.toContain('SK0');
});

test('a test does not start beside work that would spoil it', async () => {
  const { call, repeat } = await openUnit();
  await repeat('RPK', '100');
  await expect(call('startTest', { level: 'relays' })).rejects.toMatchObject({
    message: expect.stringMatching(/Stop Repeat.* first/),
  });
});

test('a model is offered only the levels that its commands serve', async () => {
  const levelsOf = async (productId) =>
    (await (await openUnit(productId)).call('listTests')).map(({ level }) => level);
  expect(await levelsOf(100)).toEqual(['connection', 'relays', 'loopback', 'manual']);
  expect(await levelsOf(222)).toEqual(['connection', 'relays', 'manual']);
  expect(await levelsOf(73)).toEqual(['connection']);
});

describe('the next unit of a box', () => {
  /** Tests A00222, with the units of `others` attached all along. */
  async function testFirst(...others) {
    const rig = await openUnit();
    for (const serial of others) rig.plug(200, serial);
    await pass(3000);
    await rig.call('startTest', { level: 'relays' });
    await pass(8000);
    const swap = async (...units) => {
      rig.bus.unplug(rig.unit);
      const plugged = units.map(([productId, serial]) => rig.plug(productId, serial));
      await pass(3000);
      return plugged;
    };
    return { ...rig, swap };
  }

  test('is opened and tested at the same level by one press', async () => {
    const { swap, state, dispatch } = await testFirst('F00001');
    expect(state().nextTest).toBeUndefined();
    const [next] = await swap([200, 'A00223'], [218, 'E00001']);
    expect([state().nextTest.unit, next.received]).toEqual([expect.stringContaining('A00223'), []]);
    await finish(dispatch('startNextTest', { unit: state().nextTest.unit }));
    await pass(8000);
    expect(next.received).toContain('SK3');
    expect(state().selected).toMatchObject({
      info: { serial: 'A00223' },
      run: { verdict: { kind: 'passed' } },
    });
    expect([state().nextTest, state().preferences.testLevel]).toEqual([undefined, 'relays']);
  });

  test('is never one that was attached all along, unless that is picked', async () => {
    const { swap, state, dispatch } = await testFirst('F00001');
    await swap();
    expect(state().nextTest).toBeUndefined();
    await dispatch('selectAttached', { address: state().attached[0].address });
    expect(state().nextTest.unit).toContain('F00001');
  });

  test('is not guessed between two', async () => {
    const { swap, state, dispatch } = await testFirst();
    const plugged = await swap([200, 'A00223'], [200, 'A00224']);
    expect(state().nextTest).toBeUndefined();
    expect((await finish(dispatch('startNextTest', { unit: 'ADU200 A00223' }))).ok).toBe(false);
    expect(plugged.flatMap(({ received }) => received)).toEqual([]);
  });
});
