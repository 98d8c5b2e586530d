import { expect, test } from 'vitest';
import { openUnit } from '../../support/application';
import { finish, pass, useFakeClock } from '../../support/clock';

useFakeClock();

async function startPulse(time) {
  const rig = await openUnit();
  const times = {};
  rig.unit.on('write', () => (times[rig.unit.received.at(-1)] = performance.now()));
  const pulse = (relay = 'K2') => rig.start('pulse', { relay, time });
  const outcome = () => rig.workspace.panel.view.pulse.outcome;
  return { ...rig, pulse, outcome, width: () => times.RK2 - times.SK2 };
}

test('a pulse holds its time, is read back, and says how long it was', async () => {
  const { pulse, unit, view, width, outcome, notes } = await startPulse('250');
  const pulsing = pulse();
  await pass(100);
  expect(view()).toMatchObject({
    activities: [{ name: 'Pulse K2', progress: 'for 250 ms' }],
    panel: { pulse: { relays: ['K2'] } },
  });
  await finish(pulsing);
  expect([unit.received, width()]).toEqual([['SK2', 'RK2', 'RPK2'], 250]);
  expect([outcome().closedMs, view().panel.readings.K2.value]).toEqual([250, 0]);
  expect(notes().at(-1)).toContain('K2 was closed for 250.0 ms.');
});

test.each([20, 203, 1001, 1004, 1007, 1010, 1013])(
  'Live, flat out, does not lengthen a pulse of %i ms',
  async (ms) => {
    const { pulse, call, width, unit } = await startPulse(String(ms));
    await call('setLive', { changes: { isOn: true, intervalMs: 20 } });
    await pass(100);
    await finish(pulse());
    const meanwhile = unit.received.indexOf('RK2') - unit.received.indexOf('SK2') - 1;
    expect([width(), meanwhile > 0]).toEqual([ms, ms > 50]);
  },
);

test.each([
  ['Stop', ({ workspace }) => workspace.unit.activities[0].stop('Enough.')],
  ['All Off', ({ workspace }) => workspace.unit.allOff()],
  ['Close', ({ workspace }) => workspace.unit.close()],
  ['sleep', ({ workspace }) => workspace.unit.suspend()],
  ['its own switch', ({ start }) => start('operate', { command: 'RK2' })],
])('%s opens the relay at once, and the short pulse is reported', async (_, end) => {
  const rig = await startPulse('60000');
  const pulsing = rig.pulse();
  await pass(100);
  expect(rig.unit.board.relays).toBe(0b0100);
  const ending = end(rig);
  await pass(9);
  expect(rig.unit.board.relays).toBe(0);
  await finish(Promise.all([pulsing, ending]));
  expect(rig.outcome().message).toContain('K2 was closed for 100.0 ms, not 1 min');
  expect(rig.outcome().closedMs).toBeUndefined();
});

test('a loss says that the relay may be closed, and nothing goes to the unit that comes back', async () => {
  const { pulse, bus, unit, plug, outcome, notes, view } = await startPulse('1000');
  const pulsing = pulse();
  await pass(100);
  bus.unplug(unit);
  await finish(pulsing);
  const doubt = expect.stringContaining('K2 may still be closed');
  expect([outcome().message, notes().at(-1), view().leftOn]).toEqual([doubt, doubt, ['K2']]);
  const returned = plug(200, 'A00222');
  await pass(5000);
  expect([view().status, returned.received]).toEqual(['open', []]);
});

test('that warning lasts until the relay is read as open', async () => {
  const { pulse, bus, unit, plug, outcome, send, call } = await startPulse('1000');
  const pulsing = pulse();
  await pass(100);
  bus.unplug(unit);
  await finish(pulsing);
  plug(200, 'A00222').board.relays = 0b0100;
  await pass(5000);
  for (const read of ['RPK0', 'RPK2']) await send(read);
  expect(outcome()).toMatchObject({ code: 'lost' });
  await call('allOff');
  await pass(500);
  expect(outcome()).toBeUndefined();
});

test.each([
  ['K0', '0', 'from 1 to'],
  ['K0', '0.5 s', 'whole number of milliseconds'],
  ['K4', '100', 'There is no relay K4'],
])('%s for %s sends nothing', async (relay, time, cause) => {
  const { pulse, unit } = await startPulse(time);
  await expect(pulse(relay)).rejects.toMatchObject({ message: expect.stringContaining(cause) });
  expect(unit.received).toEqual([]);
});
