import { screen } from '@testing-library/svelte';
import { expect, test } from 'vitest';
import { showOpenUnit, showWindow } from './window';

test('Shift+Esc in a field stops every unit, and each is reported, the doubtful first', async () => {
  const { open, type, textOf, units } = await showWindow([200, 'A00222'], [228, 'F00017']);
  await open('A00222');
  await open('F00017');
  units[0].board.relays = 0b1111;
  await type('Device command', 'SK{Shift>}{Escape}{/Shift}');
  await expect
    .poll(textOf('region', 'Result of All Off'))
    .toMatch(/F00017.*Not switchable.*A00222.*Confirmed open/);
  expect(units[0].board.relays).toBe(0);
});

test('a model with no relays is no fault under Stop All', async () => {
  const { open, press, textOf, units } = await showWindow([200, 'A00222'], [73, 'U00073']);
  await open('A00222');
  await open('U00073');
  await press('Stop All');
  await expect.poll(textOf('region', 'Result of All Off')).toMatch(/U00073.*Nothing to switch/);
  expect(screen.queryByRole('alert')).toBeNull();
  expect(units[1].received).toEqual([]);
});

test('a unit closed with a relay on says so, and Stop All offers to switch it off', async () => {
  const { open, type, press, textOf, units } = await showWindow([200, 'A00222'], [218, 'E02246']);
  await open('A00222');
  await type('Device command', 'SK0{Enter}');
  await expect.poll(() => units[0].board.relays).toBe(1);
  await press('Close');
  await expect.poll(textOf('option', /A00222/)).toContain('not connected K0 left on');
  await open('E02246');
  await press('Stop All');
  const result = textOf('region', 'Result of All Off');
  await expect.poll(result).toMatch(/A00222.*Not switched.*K0.*E02246.*Confirmed open/);
  await press('Connect and Switch Off');
  await expect.poll(result).toMatch(/^✓ 2 units\. Confirmed open[^✓]*$/);
  expect(units[0].board.relays).toBe(0);
  expect(textOf('option', /A00222/)()).not.toContain('left on');
});

test("another unit's slow finally shows, and can be given up on", async () => {
  const rig = await showWindow([200, 'A00222'], [218, 'E02246']);
  await rig.open('A00222');
  await rig.dispatch('editScript', { text: 'wait 5 min\nfinally\nwait 5 min' });
  await rig.dispatch('controlScript', { unitId: rig.store.unitId, command: 'run' });
  await rig.press(/E02246/, 'option');
  await expect.poll(rig.textOf('region', 'Running')).toMatch(/^A00222 sim Script/);
  expect(rig.textOf('option', /A00222/)()).toMatch(/Script \d+%/);
  await rig.press('Stop Script');
  await rig.press('Give Up');
  await expect.poll(() => screen.queryByRole('region', { name: 'Running' })).toBeNull();
});

test('an unplugging and then Stop All leave one banner', async () => {
  const { bus, unit, press, find } = await showOpenUnit();
  bus.unplug(unit);
  expect((await find('alert')).textContent).toContain('was unplugged');
  await press('Stop All');
  await expect
    .poll(() => screen.queryAllByRole('alert').map(({ textContent }) => textContent))
    .toEqual([expect.stringContaining('it is not connected')]);
});

test('an unplugging moves no other Stop, until a click elsewhere', async () => {
  const rig = await showWindow([200, 'A00222'], [218, 'E02246']);
  const message = { pipe: 'device', text: 'SK0', unchecked: false };
  for (const serial of ['A00222', 'E02246']) {
    await rig.open(serial);
    await rig.dispatch('startRepeat', { unitId: rig.store.unitId, message, interval: '60000' });
  }
  const bar = await rig.find('region', 'Running');
  const places = () => [...bar.children].map(({ textContent }) => textContent.slice(0, 6));
  await expect.poll(places).toEqual(['A00222', 'E02246']);
  rig.bus.unplug(rig.units[0]);
  await expect.poll(places).toEqual(['', 'E02246']);
  await rig.press('Console', 'tab');
  expect(places()).toEqual(['E02246']);
});

test('a failed run shows in the row and beside the tabs', async () => {
  const { dispatch, store, textOf } = await showOpenUnit();
  await dispatch('editScript', { text: 'RPK0 = 1' });
  await dispatch('controlScript', { unitId: store.unitId, command: 'run' });
  await screen.findByText('Last run failed');
  expect(textOf('option', /A00222/)()).toContain('failed');
});

test('Close asks while a repeat runs, and Esc keeps it running', async () => {
  const { dispatch, store, press, find, user, state } = await showOpenUnit();
  const message = { pipe: 'device', text: 'SK0', unchecked: false };
  await dispatch('startRepeat', { unitId: store.unitId, message, interval: '60000' });
  await press('Close');
  expect((await find('alertdialog')).textContent).toContain('Repeat SK0');
  await user.keyboard('{Escape}');
  await expect.poll(() => document.activeElement.textContent).toBe('Close');
  expect(state().selected.activities).toHaveLength(1);
  await user.keyboard('{Enter}');
  await press('Stop and Close');
  await expect.poll(() => state().selected.status).toBe('closed');
});

test('Stop All names the attached units that are not connected, and offers to switch them off', async () => {
  const { press, textOf, units } = await showWindow([200, 'A00222'], [218, 'E02246']);
  for (const { board } of units) board.relays = 1;
  await press('Stop All');
  const result = textOf('region', 'Result of All Off');
  await expect.poll(result).toMatch(/A00222[^!]*E02246[^!]*Not switched/);
  await press('Connect and Switch Off');
  await expect.poll(result).toMatch(/^✓ 2 units\. Confirmed open/);
  expect(units.map(({ board }) => board.relays)).toEqual([0, 0]);
});

test('names that are typed and not saved outlast a change of tab, until Cancel', async () => {
  const { press, type, find } = await showOpenUnit();
  await press('Panel', 'tab');
  await press('Names…');
  await type('Name of K0', 'Pump');
  await press('Console', 'tab');
  await press('Panel', 'tab');
  expect((await find('textbox', 'Name of K0')).value).toBe('Pump');
  await press('Cancel');
  await press('Names…');
  expect((await find('textbox', 'Name of K0')).value).toBe('');
});
