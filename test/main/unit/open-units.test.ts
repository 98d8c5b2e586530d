import { expect, test } from 'vitest';
import { finish, pass, useFakeClock } from '../../support/clock';
import { createApp, openUnit } from '../../support/application';

useFakeClock();

const bySerial = { selector: { by: 'serial', text: 'A00222' } };

test('the list follows plugging and unplugging by itself', async () => {
  const { plug, bus, state } = createApp();
  await pass(10);
  const unit = plug(218, 'E02246');
  await pass(1000);
  expect(state().attached).toMatchObject([{ productId: 218, serial: 'E02246', unitId: undefined }]);
  bus.unplug(unit);
  await pass(1000);
  expect(state().attached).toEqual([]);
});

test('the list still follows while a unit is open', async () => {
  const { plug, state } = await openUnit();
  await pass(5000);
  plug(218, 'E02246');
  await pass(2000);
  expect(state().attached).toHaveLength(2);
});

test('opening twice at once, closing and reopening keep one tab and send nothing', async () => {
  const { call, dispatch, state, unit, logged } = await openUnit();
  await call('close');
  await finish(Promise.all([dispatch('open', bySerial), dispatch('open', bySerial)]));
  expect(state().units).toMatchObject([{ status: 'open' }]);
  expect(logged().map(({ meaning }) => meaning.split(' ')[0])).toEqual([
    'Connected',
    'Disconnected',
    'Connected',
  ]);
  expect(unit.received).toEqual([]);
});

test('with reconnection off, a unit that comes back waits for Open', async () => {
  const { dispatch, bus, unit, plug, view, send } = await openUnit();
  await dispatch('setPreferences', { autoReconnect: false });
  bus.unplug(unit);
  plug(200, 'A00222');
  await pass(5000);
  await expect(send('SK0')).rejects.toMatchObject({ code: 'not-open' });
  await finish(dispatch('open', bySerial));
  expect(view().status).toBe('open');
});

test.each([
  ['it was closed meanwhile', ({ call }) => call('close')],
  ['a twin has its serial number', ({ plug }) => plug(200, 'A00222')],
])('a unit is not reconnected when %s', async (_, interfere) => {
  const rig = await openUnit();
  rig.bus.unplug(rig.unit);
  await pass(10);
  await interfere(rig);
  rig.plug(200, 'A00222');
  await pass(5000);
  expect(rig.view().status).not.toBe('open');
});

test('a unit with no serial number opens by its place, and is never reconnected', async () => {
  const { dispatch, bus, plug, state } = createApp();
  const unit = plug(200, '');
  await finish(dispatch('open', { selector: { by: 'address', text: 'usb-1' } }));
  bus.unplug(unit);
  plug(200, '');
  await pass(5000);
  expect(state().units).toMatchObject([{ status: 'lost' }]);
});

test('quitting lets a queued write and the finally of a script out, then releases the unit', async () => {
  const { app, dispatch, start, bus, unit, workspace } = await openUnit();
  await dispatch('editScript', { text: 'SK0\nwait 1 min\nfinally\nMK0' });
  await start('controlScript', { command: 'run' });
  await pass(100);
  const sending = start('send', { message: { pipe: 'device', text: 'SK1', unchecked: false } });
  await finish(Promise.all([sending, app.units.shutDown()]));
  expect(unit.received).toEqual(['SK0', 'SK1', 'MK0']);
  await expect(bus.open(workspace.unit.info, {})).resolves.toBeDefined();
});

test('a script that loses its unit says that finally could not run, and is not resumed', async () => {
  const { dispatch, start, workspace, bus, unit, plug } = await openUnit();
  await dispatch('editScript', { text: 'SK0\nwait 1 min\nfinally\nMK0' });
  await start('controlScript', { command: 'run' });
  await pass(100);
  bus.unplug(unit);
  const returned = plug(200, 'A00222');
  await pass(3000);
  expect(workspace.latestRun.result).toMatchObject({ verdict: 'trouble' });
  expect(returned.received).toEqual([]);
});

test('Live waits during a script, so that the script can see the watchdog fire', async () => {
  const { dispatch, call, workspace } = await openUnit();
  await call('setLive', { changes: { isOn: true, intervalMs: 100 } });
  await dispatch('editScript', { text: 'WD1\nwait 1.2 s\nWD = 0' });
  await call('controlScript', { command: 'run' });
  await pass(2000);
  expect(workspace.latestRun.result.verdict).toBe('passed');
});

test('a stream that nobody listens to leaves one note, and is counted once Stream On is pressed', async () => {
  const { send, call, view, logged, unit } = await openUnit(73);
  await send('SS');
  await pass(500);
  expect(logged().filter(({ meaning }) => meaning.includes('Stream On'))).toHaveLength(1);
  await call('setStream', { isOn: true });
  await pass(2000);
  expect(Math.abs(view().stream.rate - 1000)).toBeLessThanOrEqual(2);
  expect(view().stream.latest.at(-1)).toMatchObject({
    number: view().stream.count,
    format: 'text',
  });
  await call('setStream', { isOn: false });
  expect(unit.received).toEqual(['SS']);
});

test('a result outlasts a change of the script, and says that the editor holds another', async () => {
  const { dispatch, call, workspace } = await openUnit();
  await dispatch('editScript', { text: 'RPK0 = 0' });
  await call('controlScript', { command: 'run' });
  await pass(100);
  await dispatch('editScript', { text: 'RPK0 = 1' });
  expect((await dispatch('readRun', { run: workspace.unit.id })).value).toMatchObject({
    isInEditor: false,
    ending: { verdict: { kind: 'passed' } },
  });
});
