import { screen, within } from '@testing-library/svelte';
import { expect, test, vi } from 'vitest';
import { showOpenUnit } from './window';

// There is no canvas here; the end-to-end tests cover the charts.
vi.mock('../../renderer/panel/timeline/Plot.svelte', () => ({ default: () => {} }));

async function showPanel(productId?) {
  const window = await showOpenUnit(productId);
  await window.press('Panel', 'tab');
  await window.find('switch', 'Live');
  return window;
}

test.each([
  [200, 4],
  [218, 8],
  [100, 1],
  [222, 2],
])(
  'an ADU%i has %i relay switches, all unknown, and showing them sends nothing',
  async (productId, count) => {
    const { unit } = await showPanel(productId);
    expect(screen.getAllByRole('switch', { name: /^K\d$/ })).toHaveLength(count);
    expect(screen.getAllByText('unknown')).toHaveLength(count);
    expect(unit.received).toEqual([]);
  },
);

test('the switch of a relay that does not close stays off', async () => {
  const { press, find, unit } = await showPanel();
  unit.on('write', () => (unit.board.relays = 0));
  await press('K1', 'switch');
  await within(await find('region', 'Relays')).findByText('open');
  expect((await find('switch', 'K1')).getAttribute('aria-checked')).toBe('false');
  expect(unit.received).toEqual(['SK1', 'RPK1']);
});

test('Pulse takes a relay and a typed time, and a bad time is named in place', async () => {
  const { user, type, press, find, unit, textOf } = await showPanel();
  await user.selectOptions(await find('combobox', 'Relay to pulse'), 'K3');
  await type('Pulse time', 'soon');
  await press('Pulse');
  expect((await find('alert')).textContent).toContain('The pulse time must be');
  await type('Pulse time', '30{Enter}');
  expect(unit.received).toEqual([]);
  await press('Pulse');
  await expect.poll(textOf('region', 'Relays')).toMatch(/K3 open .* lasted [\d.]+ ms/);
  expect(unit.received).toEqual(['SK3', 'RK3', 'RPK3']);
});

test('Clear names its command, sends it, and shows the count read afterwards', async () => {
  const { press, textOf, unit } = await showPanel();
  unit.board.inputs[2].count = 156;
  await press('Refresh');
  await expect.poll(textOf('group', 'Counter 2 (PA2)')).toContain('C2 156');
  await press('Clear RC2');
  await expect.poll(textOf('group', 'Counter 2 (PA2)')).toContain('C2 0');
});

test('directions that are chosen but not yet sent survive new readings', async () => {
  const { user, find, press, store } = await showPanel(100);
  await user.selectOptions(await find('combobox', 'Direction of PA3'), 'output');
  await press('Refresh');
  await expect.poll(() => store.state.selected.panel.nextSampleId).toBeGreaterThan(0);
  expect((await find('button', /Set Directions/)).textContent).toContain('CPA0111');
});

test('the Run Script key first shows the script, and runs it only when it is showing', async () => {
  const { store, dispatch, find, unit } = await showPanel();
  await dispatch('editScript', { text: 'SK0' });
  store.obey('script:run');
  await find('textbox', 'Script text');
  expect(store.state.selected.run.revision).toBe(0);
  store.obey('script:run');
  await expect.poll(() => unit.received).toEqual(['SK0']);
});

test('an unread unit is offered one way to read it', async () => {
  const { press, textOf } = await showPanel(222);
  await press('Read the Unit');
  await expect.poll(textOf('figure', 'Relays and inputs')).toMatch(/K0 ?0 ?K1 ?0/);
  expect(screen.queryByRole('button', { name: 'Read the Unit' })).toBeNull();
});

test('an unknown relay can be opened, and only what has been read is drawn', async () => {
  const { press, unit, textOf } = await showPanel(222);
  await press('Open RK1');
  await expect.poll(textOf('figure', 'Relays and inputs')).toMatch(/inputs K1 ?0$/);
  expect(unit.received).toEqual(['RK1', 'RPK1']);
});

test('a name describes its switch, stays text, and a bad scale is named in place', async () => {
  const { press, type, find } = await showPanel();
  await press('Names…');
  await type('Name of K2', '<i>Pump');
  await type('Unit of C0', 'L{Enter}');
  expect((await find('alert')).textContent).toContain('scale of C0');
  await type('Unit of C0', '{Enter}');
  await screen.findByRole('switch', { name: 'K2', description: '<i>Pump unknown' });
});

test('the rate that Live can keep follows the choice of what it reads', async () => {
  const { press, user, find } = await showPanel();
  await user.selectOptions(await find('combobox', 'Polling interval'), 'every 100 ms');
  await screen.findByText('really every 200 ms');
  await press('Reads…');
  for (const name of [/DB$/, /SB$/, /WD$/]) await press(name, 'checkbox');
  await screen.findByText('a round takes 96 ms');
});

test('a recording with Live off says so, and offers Live', async () => {
  const { press, system, folder, textOf } = await showPanel();
  system.askWhereToSave.mockResolvedValue(`${folder}/samples.csv`);
  await press('Record…');
  await expect.poll(textOf('region', 'Running')).toContain('nothing is coming');
  await press('Turn Live On');
  await expect.poll(textOf('region', 'Running')).toMatch(/samples\.csv [1-9]\d* sample/);
});
