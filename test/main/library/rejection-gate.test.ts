import { expect, onTestFinished, test } from 'vitest';
import { createLibrary } from '../../../main/library/library';
import { SimulatedBus } from '../../../main/simulator/bus';
import { finish, pass, useFakeClock } from '../../support/clock';

useFakeClock();

async function openWithK0Closed(options = {}) {
  const bus = new SimulatedBus();
  const unit = bus.plug(200);
  const handle = await finish(createLibrary(bus).openUnit(options));
  onTestFinished(() => finish(handle.close()));
  await finish(handle.send('SK0'));
  await pass(200);
  return { unit, handle };
}

test.each([
  ['SK0', 'unconfirmed'],
  ['RK1', 'confirmed'],
])('allOff() ends while a timer sends %s faster than the wire takes it', async (text, outcome) => {
  const { handle } = await openWithK0Closed();
  const timer = setInterval(() => handle.send(text).catch(() => {}), 5);
  let result;
  void handle.allOff().then((given) => (result = given));
  await pass(300);
  clearInterval(timer);
  expect(result?.outcome).toBe(outcome);
});

test.each([
  ['after allOff()', (handle) => [handle.allOff(), handle.close()]],
  ['before close({ allOff })', (handle) => [handle.close(), handle.close({ allOff: true })]],
])('a plain close() just %s leaves it its read-back', async (_, end) => {
  const { handle } = await openWithK0Closed();
  const results = await finish(Promise.all(end(handle)));
  expect(results.find(Boolean).outcome).toBe('confirmed');
});

test('close() does not wait out the read-back of a mute unit', async () => {
  const { handle, unit } = await openWithK0Closed({ timeoutMs: 60_000 });
  unit.isMute = true;
  let results;
  void Promise.all([handle.allOff(), handle.close()]).then((given) => (results = given));
  await pass(1200);
  expect([results?.[0].outcome, unit.board.relays]).toEqual(['unconfirmed', 0]);
});
