import { describe, expect, test } from 'vitest';
import { createApp, openUnit } from '../../support/application';
import { finish, pass, useFakeClock } from '../../support/clock';

useFakeClock();

async function leftOnAndClosed() {
  const rig = await openUnit();
  await rig.send('SK0');
  await rig.call('close');
  return { ...rig, summary: () => rig.state().units[0] };
}

async function pressButton(rig) {
  await rig.call('openAndSwitchOff');
  await pass(1000);
}

describe('a relay is last known as on', () => {
  test.each([
    [200, 'SK0 sk2', ['K0', 'K2']],
    [200, 'SK0 MK10', ['K1', 'K3']],
    [200, 'SPK0110 RK1', ['K2']],
    [200, 'SK0 RK0', []],
    [200, 'SK7', []],
    [218, 'MK128', ['K7']],
    [222, 'SK1 MK0', ['K1']],
    [222, 'SK5', []],
    [228, 'SK6', ['K6']],
    [228, 'MK255 MK0', []],
    [73, 'SK0', []],
  ])('on an ADU%i after %s: %j', async (productId, commands, leftOn) => {
    const { send, call, view } = await openUnit(productId);
    for (const text of commands.split(' ')) await send(text, true);
    expect(view().leftOn).toEqual([]);
    await call('close');
    expect(view().leftOn).toEqual(leftOn);
  });

  test('by a read, which outdates a write', async () => {
    const { send, call, view, unit } = await openUnit();
    await send('SK0');
    unit.board.relays = 0b0100;
    await send('PK');
    await call('close');
    expect(view().leftOn).toEqual(['K2']);
  });

  test("by a script's finally, as the unit closes", async () => {
    const { runScript, view, workspace } = await openUnit();
    await runScript('SK0\nwait 5 min\nfinally\nRK0\nSK3');
    await pass(100);
    await finish(workspace.unit.close());
    expect(view().leftOn).toEqual(['K3']);
  });

  test('through sleep, a reopening and a loss', async () => {
    const { send, app, view, bus, unit } = await openUnit();
    await send('SK1');
    await finish(app.units.suspend());
    expect(view()).toMatchObject({ status: 'suspended', leftOn: ['K1'] });
    await finish(app.units.resume());
    await pass(500);
    expect(view()).toMatchObject({ status: 'open', leftOn: [] });
    bus.unplug(unit);
    await pass(100);
    expect(view()).toMatchObject({ status: 'lost', leftOn: ['K1'] });
  });
});

test('Stop All names the closed unit, and sends it nothing until the button is pressed', async () => {
  const rig = await leftOnAndClosed();
  const other = await openUnit(218, 'E02246', rig);
  await rig.dispatch('stopAll', {});
  await pass(1000);
  expect(rig.summary().offReport).toMatchObject({ isFault: true });
  expect(rig.notes()).toContain('All Off. Not switched: it is not connected.');
  expect(rig.unit.received).toEqual(['SK0']);

  await pressButton(rig);
  expect(rig.unit.received).toEqual(['SK0', 'MK0', 'RPK']);
  expect(rig.summary()).toMatchObject({ status: 'open', offReport: { outcome: 'confirmed' } });
  expect(rig.state().selected.id).toBe(other.workspace.unit.id);
});

describe('Connect and Switch Off', () => {
  test('says that the unit is absent, and takes no other in its port for it', async () => {
    const rig = await leftOnAndClosed();
    rig.bus.unplug(rig.unit);
    const stranger = rig.plug(218, 'A00222');
    await pressButton(rig);
    expect(rig.summary().offReport.message).toMatch(/^Not switched: .*is not attached/);
    expect(stranger.received).toEqual([]);

    const moved = rig.plug(200, 'A00222');
    await pressButton(rig);
    expect(moved.received).toEqual(['MK0', 'RPK']);
  });

  test('says that the unit is in use, and works once it is free', async () => {
    const rig = await leftOnAndClosed();
    const link = await rig.bus.open(rig.workspace.unit.info, { report() {}, lost() {} });
    await pressButton(rig);
    expect(rig.summary()).toMatchObject({ leftOn: ['K0'], offReport: { isFault: true } });
    expect(rig.summary().offReport.message).toMatch(/another program/i);
    await link.close();
    await pressButton(rig);
    expect(rig.unit.board.relays).toBe(0);
  });

  test('does not choose between twins', async () => {
    const rig = await leftOnAndClosed();
    rig.bus.unplug(rig.unit);
    const others = [218, 200, 200].map((productId) => rig.plug(productId, 'A00222'));
    await pressButton(rig);
    expect(rig.summary().offReport.message).toContain('cannot be told from another unit');
    expect(others.flatMap(({ received }) => received)).toEqual([]);
  });

  test('reaches a unit with no serial number that has been opened anew', async () => {
    const { plug, dispatch, state } = createApp();
    const unit = plug(200, '');
    const open = () => finish(dispatch('open', { selector: { by: 'vendor' } }));
    const { value: unitId } = await open();
    const message = { pipe: 'device', text: 'SK0', unchecked: false };
    await finish(dispatch('send', { unitId, message }));
    await finish(dispatch('close', { unitId }));
    await open();
    await finish(dispatch('openAndSwitchOff', { unitId }));
    await pass(1000);
    expect([unit.board.relays, state().units[0].leftOn]).toEqual([0, []]);
  });
});

test('a unit with a relay left on is removed only once it is unplugged', async () => {
  const { call, bus, unit, state } = await leftOnAndClosed();
  await expect(call('removeUnit')).rejects.toMatchObject({ code: 'invalid' });
  bus.unplug(unit);
  await pass(2500);
  await call('removeUnit');
  expect(state().units).toEqual([]);
});

describe('Stop All, after a unit was unplugged', () => {
  async function stopAllAfter(...commands) {
    const rig = await openUnit();
    for (const text of commands) await rig.send(text);
    rig.bus.unplug(rig.unit);
    await pass(100);
    await rig.dispatch('stopAll', {});
    await pass(100);
    return rig;
  }

  test.each([
    [['PK'], false],
    [['MK15', 'MK0'], false],
    [['PK', 'SK1'], true],
    [['RK0'], true],
    [[], true],
  ])('following %j, raises an alarm: %s', async (commands, isFault) => {
    const { view, notes } = await stopAllAfter(...commands);
    expect(view().offReport).toMatchObject({ outcome: 'unswitchable', isFault });
    expect(notes().at(-1).includes('Check the loads')).toBe(isFault);
  });

  test('warns of a relay through a reconnection, until that relay is read as open', async () => {
    const { view, plug, send } = await stopAllAfter('SK0', 'SK2');
    const returned = plug(200, 'A00222');
    returned.board.relays = 0b0100;
    await pass(5000);
    expect(view().status).toBe('open');
    expect(view().offReport).toMatchObject({ isFault: true, mayBeOn: ['K0', 'K2'] });
    for (const text of ['SK1', 'PK', 'RK2']) await send(text);
    expect(view().offReport.mayBeOn).toEqual(['K2']);
    await send('RPK2');
    expect(view().offReport).toBeUndefined();
  });

  test('takes a Dismiss for that warning', async () => {
    const { view, dispatch } = await stopAllAfter('SK0');
    await dispatch('dismissOffReports', {});
    expect(view().offReport).toBeUndefined();
  });
});

describe('Stop All, with attached units that are not connected', () => {
  async function stopAllBeside(...attached) {
    const rig = await leftOnAndClosed();
    const units = attached.map(([productId, serial]) => rig.plug(productId, serial));
    for (const { board } of units) board.relays = 1;
    await pass(2500);
    await rig.dispatch('stopAll', {});
    const names = () => rig.state().unconnected.map(({ name }) => name.split(' ')[1]);
    return { ...rig, units, names };
  }

  test('names those that may have relays, and switches them off only on request', async () => {
    const rig = await stopAllBeside([218, 'E02246'], [73, 'U00073'], [100, 'B00100']);
    await pass(1000);
    expect(rig.names().sort()).toEqual(['B00100', 'E02246']);
    expect(rig.units.flatMap(({ received }) => received)).toEqual([]);

    await finish(rig.dispatch('switchOffUnconnected', {}));
    await pass(1000);
    expect(rig.units.map(({ received }) => received)).toEqual([['MK0', 'PK'], [], ['RK0', 'RPK0']]);
    expect(rig.names()).toEqual([]);
    const notesOutputs = (serial) =>
      rig
        .state()
        .units.find(({ info }) => info.serial === serial)
        .offReport.message.includes('output lines');
    expect(['E02246', 'B00100'].map(notesOutputs)).toEqual([false, true]);
  });

  test('keeps one that is in use, with the cause, and drops one that is unplugged', async () => {
    const rig = await stopAllBeside([218, 'E02246'], [208, 'C00208']);
    const info = rig.state().attached.find(({ serial }) => serial === 'E02246');
    await rig.bus.open(info, { report() {}, lost() {} });
    rig.bus.unplug(rig.units[1]);
    await pass(2500);
    await finish(rig.dispatch('switchOffUnconnected', {}));
    expect(rig.state().unconnected).toMatchObject([
      { problem: expect.stringMatching(/another program/i) },
    ]);
    await rig.dispatch('dismissOffReports', {});
    expect(rig.names()).toEqual([]);
  });
});
