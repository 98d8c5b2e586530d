import { describe, expect, test, vi } from 'vitest';
import { inUseError } from '../../../main/transport/errors';
import { createApp, openUnit } from '../../support/application';
import { pass, useFakeClock } from '../../support/clock';

useFakeClock();

test('a unit that another program takes after opening is said to be in use, and is left to it', async () => {
  const rig = createApp();
  const open = vi.spyOn(rig.bus, 'open');
  const { view } = await openUnit(200, 'A00222', rig);
  const [info, listener] = open.mock.calls[0];
  listener.lost(inUseError(info));
  await pass(10_000);
  expect(view().notices).toMatchObject([{ message: expect.stringMatching(/in use.*again\.$/) }]);
  expect(open).toHaveBeenCalledOnce();
});

describe('a scan that hangs', () => {
  async function hang() {
    const rig = await openUnit();
    rig.plug(218, 'E02246');
    await pass(2000);
    vi.spyOn(rig.bus, 'list').mockReturnValue(new Promise(() => {}));
    void rig.dispatch('open', { selector: { by: 'serial', text: 'Z99999' } });
    await pass(1100);
    return rig;
  }

  test('is said to, and holds up no simulated or listed unit', async () => {
    const { state, dispatch } = await hang();
    expect(state().scan.state).toBe('slow');
    await dispatch('simulate', { productId: 100 });
    await dispatch('open', { selector: { by: 'serial', text: 'E02246' } });
    expect(state().units.map(({ status }) => status)).toEqual(['open', 'open', 'open']);
  });

  test('holds up neither finally nor quitting, even with an Open stuck behind it', async () => {
    const { app, bus, dispatch, runScript, unit, system } = await hang();
    vi.spyOn(bus, 'open').mockReturnValue(new Promise(() => {}));
    void dispatch('open', { selector: { by: 'serial', text: 'E02246' } });
    await runScript('SK0\nwait 1 min\nfinally\nMK0');
    await pass(50);
    const quitting = app.shutdown.quit('A signal came.');
    await pass(20);
    expect(unit.received).toEqual(['SK0', 'MK0']);
    await quitting;
    expect(system.exit).toHaveBeenCalledOnce();
  });
});

test.each([
  ['long before', 5000],
  ['too late for a scan to see it', 0],
])('a twin that was plugged in %s is never taken for the lost unit', async (_, ms) => {
  const { bus, unit, plug, view } = await openUnit();
  const twin = plug(200, 'A00222');
  await pass(ms);
  bus.unplug(unit);
  await pass(5000);
  bus.unplug(twin);
  plug(200, 'A00222');
  await pass(5000);
  expect(view()).toMatchObject({
    status: 'lost',
    notices: [{ message: expect.stringContaining('not reconnected automatically') }],
  });
});
