import { expect, onTestFinished, test } from 'vitest';
import { createLibrary } from '../../../main/library/library';
import { SimulatedBus } from '../../../main/simulator/bus';
import { finish, pass, useFakeClock } from '../../support/clock';
import { listenTo } from '../run/rig';

useFakeClock();

async function open(productId = 200) {
  const bus = new SimulatedBus();
  const unit = bus.plug(productId);
  const handle = await finish(createLibrary(bus).openUnit());
  onTestFinished(() => finish(handle.close()));
  await pass(200);
  return { bus, unit, handle, sent: listenTo(unit) };
}

const failureOf = (call) => finish(call.catch(({ code, message }) => ({ code, message })));

test('a pulse keeps its place among other calls, and its time', async () => {
  const { handle, sent } = await open();
  const calls = [handle.send('PK'), handle.send('PA'), handle.pulse('k1', 200), handle.send('PK')];
  const [, , pulse, { reply }] = await finish(Promise.all(calls));
  expect([sent, pulse, reply]).toEqual([['PK', 'PA', 'SK1', 'PK', 'RK1'], { closedMs: 200 }, '02']);
});

test('a pulse that another call has ended does not undo the calls after that', async () => {
  const { handle, sent, unit } = await open();
  const failure = handle.pulse('K0', 900).catch((error) => error);
  await pass(50);
  await finish(Promise.all(['RK0', 'PA', 'SK0'].map((text) => handle.send(text))));
  expect((await finish(failure)).message).toContain('RK0 opened it');
  expect([sent, unit.board.relays]).toEqual([['SK0', 'RK0', 'PA', 'SK0'], 1]);
});

test('a pulse opens its relay after a command that only looks as if it had', async () => {
  const { handle, unit } = await open(100);
  const failure = handle.pulse('K0', 900).catch((error) => error);
  await pass(50);
  await finish(Promise.all([handle.send('MK0', { raw: true }), failure]));
  expect(unit.board.relays).toBe(0);
});

test('two relays can be pulsed at once, but not one twice', async () => {
  const { handle, sent } = await open();
  const both = Promise.all([handle.pulse('K0', 300), handle.pulse('K1', 100)]);
  expect(await failureOf(handle.pulse('K0', 10))).toMatchObject({ code: 'invalid' });
  expect(await finish(both)).toEqual([{ closedMs: 300 }, { closedMs: 100 }]);
  await finish(handle.pulse('K0', 10));
  expect(sent).toEqual(['SK0', 'SK1', 'RK1', 'RK0', 'SK0', 'RK0']);
});

test.each([
  ['allOff()', (handle) => handle.allOff()],
  ['close()', (handle) => handle.close()],
  ['close({ allOff: true })', (handle) => handle.close({ allOff: true })],
])('%s opens the relay, however soon it comes', async (_, end) => {
  for (const afterMs of [undefined, 4, 100]) {
    const { handle, unit } = await open();
    const failure = handle.pulse('K0', 60_000).catch((error) => error);
    if (afterMs) await pass(afterMs);
    await finish(end(handle));
    expect(unit.board.relays).toBe(0);
    expect(await finish(failure)).toMatchObject({
      code: 'cancelled',
      message: expect.stringMatching(/K0 was closed for .* ms, not 1 min/),
    });
  }
});

test('a pulse that is still waiting its turn at allOff() never closes the relay', async () => {
  const { handle, sent } = await open();
  const calls = Promise.allSettled([handle.send('SK1'), handle.pulse('K0', 100)]);
  await finish(handle.allOff());
  expect((await finish(calls))[1].reason.code).toBe('cancelled');
  expect(sent).not.toContain('SK0');
});

test.each([4, 100])('a loss after %i ms says that the relay may be closed', async (ms) => {
  const { handle, bus, unit } = await open();
  setTimeout(() => bus.unplug(unit), ms);
  expect(await failureOf(handle.pulse('K0', 1000))).toEqual({
    code: 'lost',
    message: expect.stringContaining('K0 may still be closed'),
  });
});

test.each([
  ['K4', 10],
  ['SK0', 10],
  [0, 10],
  ['K0'],
  ['K0', '10'],
  ['K0', 0],
  ['K0', NaN],
  ['K0', Infinity],
])('pulse(%j, %s) is invalid, and sends nothing', async (relay, ms) => {
  const { handle, sent } = await open();
  expect([(await failureOf(handle.pulse(relay, ms))).code, sent]).toEqual(['invalid', []]);
});
