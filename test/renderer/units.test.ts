import { screen, within } from '@testing-library/svelte';
import { expect, test, vi } from 'vitest';
import { noPermissionError } from '../../main/transport/setup-errors';
import { showWindow } from './window';

const TWO = [
  [200, 'A00222'],
  [218, 'E02246'],
];

test('picking a row fills the fields and selects By Serial #', async () => {
  const { press, find } = await showWindow(...TWO);
  expect((await find('radio', 'By Vendor Id')).checked).toBe(true);
  await press(/E02246/, 'option');
  expect((await find('textbox', 'Product Id')).value).toBe('218');
  expect((await find('textbox', 'Serial number')).value).toBe('E02246');
  expect((await find('radio', 'By Serial #')).checked).toBe(true);
});

test('By Vendor Id with two units opens neither, and says what is attached', async () => {
  const { press, find, state } = await showWindow(...TWO);
  await press('Open');
  expect((await find('alert')).textContent).toMatch(/A00222.*E02246/);
  expect(state().units).toEqual([]);
});

test.each([
  ['Product Id', '0xDA'],
  ['Serial number', ' e02246 '],
])('%s %j opens its unit on Enter', async (field, text) => {
  const { type, textOf } = await showWindow(...TWO);
  await type(field, `${text}{Enter}`);
  await expect.poll(textOf('option', /ADU218/)).toBe('ADU218 E02246 connected simulated');
});

test('no permission shows the commands, ready to copy', async () => {
  const { bus, press, find, system } = await showWindow(TWO[0]);
  vi.spyOn(bus, 'open').mockImplementation((unit) => Promise.reject(noPermissionError(unit)));
  await press('Open');
  expect((await find('alert')).textContent).toContain('no permission');
  await press('Copy Commands');
  await find('button', 'Copied');
  expect(system.copy).toHaveBeenCalledWith(expect.stringContaining('udevadm trigger'));
});

test('text typed before a unit is open is not sent, and is not lost', async () => {
  const { type, press, find, units } = await showWindow(TWO[0]);
  await type('Device command', 'SK1{Enter}');
  expect((await find('alert')).textContent).toContain('open a unit first');
  await press('Open');
  await find('textbox', 'Nickname');
  expect(screen.getByRole('textbox', { name: 'Device command' }).value).toBe('SK1');
  expect(units[0].received).toEqual([]);
});

test('a bad timeout is named, with the one that still applies', async () => {
  const { type, find } = await showWindow();
  await type('Timeout', 'soon{Tab}');
  expect((await find('alert')).textContent).toMatch(/from 10 to 60000.*stays at 500/);
});

test('with a row picked that is not open, a command goes to no unit', async () => {
  const { open, press, type, find, units } = await showWindow(...TWO);
  await open('A00222');
  await press(/E02246/, 'option');
  await find('heading', 'ADU218 E02246');
  await type('Device command', 'SK0{Enter}');
  expect((await find('alert')).textContent).toContain('open a unit first');
  expect((await find('button', 'All Off')).disabled).toBe(true);
  expect(units.map(({ received }) => received)).toEqual([[], []]);
});

test('each unit has one row, with its nickname and closed relays, even once it is lost', async () => {
  const { open, type, bus, units } = await showWindow(...TWO);
  const rows = () =>
    within(screen.getByRole('listbox'))
      .getAllByRole('option')
      .map((row) => row.textContent.replace(/\s+/g, ' ').trim());
  await open('A00222');
  await type('Nickname', 'Pump rig{Tab}');
  await type('Device command', 'MK12{Enter}PK{Enter}');
  await expect
    .poll(rows)
    .toEqual([
      'Pump rig A00222 K2 K3 closed connected simulated',
      'ADU218 E02246 not connected simulated',
    ]);
  bus.unplug(units[0]);
  await expect.poll(() => rows()[0]).toBe('Pump rig A00222 connection lost simulated');
  expect(rows()).toHaveLength(2);
});

test('a click on Open leaves the focus in the command field, and no Stream tab', async () => {
  const { press, find } = await showWindow(TWO[0]);
  await press('Open');
  await expect.poll(() => document.activeElement.getAttribute('aria-label')).toBe('Device command');
  expect((await find('tablist')).textContent.replace(/\s/g, '')).toBe(
    'ConsolePanelScriptReference',
  );
});

test('the menu folds the panes, and a command that needs the log brings it back', async () => {
  const { store, find, state } = await showWindow(TWO[0]);
  store.obey('fold:sidebar');
  store.obey('fold:log');
  await expect
    .poll(() => [screen.queryByRole('listbox'), screen.queryByRole('log')])
    .toEqual([null, null]);
  store.obey('focus:filter');
  await find('log');
  expect(state().preferences.panes).toEqual({
    sidebar: { isFolded: true },
    log: { isFolded: false },
  });
});
