import { expect, test } from 'vitest';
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
