import { screen } from '@testing-library/svelte';
import { expect, test } from 'vitest';
import { showOpenUnit, showWindow } from './window';

const alerts = () =>
  screen
    .queryAllByRole('alert')
    .map(({ textContent }) => textContent)
    .join();

const PK = { pipe: 'device', text: 'PK', unchecked: false };

test.each([
  ['Console', 'Send ADU'],
  ['Console', 'Receive 232'],
  ['Console', /^Relays/],
  ['Panel', 'Refresh'],
  ['Panel', 'Pulse'],
  ['Stream', 'Stream On'],
  ['Script', 'Run'],
])('in the %s, “not connected” from %s goes when the unit is connected', async (view, button) => {
  const { dispatch, press, store, type } = await showOpenUnit(222);
  await dispatch('saveCommand', { name: 'Relays', message: PK });
  await type('Device command', 'RPK0');
  await dispatch('close', { unitId: store.unitId });
  await press(view, 'tab');
  await press(button);
  await expect.poll(alerts).toContain('is not connected');
  await press('Open');
  await expect.poll(alerts).toBe('');
});

test('“Stop Repeat first” lasts until that Repeat has stopped', async () => {
  const { app, dispatch, find, store, user } = await showOpenUnit(228);
  await dispatch('startRepeat', { unitId: store.unitId, message: PK, interval: '60000' });
  await user.selectOptions(await find('combobox', /Use the commands of/), '200');
  await dispatch('setNickname', { unitId: store.unitId, nickname: 'Rack' });
  await expect.poll(alerts).toContain('Stop Repeat PK first');
  await dispatch('stopActivity', { activityId: app.activities[0].id });
  await expect.poll(alerts).toBe('');
});

test('an error about the attached units goes when they change', async () => {
  const { app, plug, press } = await showWindow([200, 'A00222'], [200, 'B00099']);
  await press('Open');
  await expect.poll(alerts).toContain('2 units fit');
  plug(218, 'C00001');
  await app.units.attached.rescan();
  await expect.poll(alerts).toBe('');
});

test('an error about typed text outlasts other changes, and goes with the text', async () => {
  const { dispatch, press, store, type, user } = await showOpenUnit();
  await type('Timeout', '5{Tab}');
  await dispatch('close', { unitId: store.unitId });
  await press('Open');
  await expect.poll(alerts).toContain('from 10 to 60000');
  await user.type(screen.getByRole('textbox', { name: 'Timeout' }), '0');
  expect(alerts()).toBe('');
});
