import { expect, onTestFinished, test } from 'vitest';
import { createLibrary } from '../../../main/library/library';
import { SimulatedBus } from '../../../main/simulator/bus';
import { listenTo } from '../run/rig';

async function open(options = {}) {
  const bus = new SimulatedBus({ pollMs: 0 });
  const unit = bus.plug(200, 'A00222');
  bus.plug(218, 'E02246');
  const library = createLibrary(bus);
  const handle = await library.openUnit({ serial: 'a00222', ...options });
  onTestFinished(() => handle.close());
  return { ...library, bus, unit, handle, sent: listenTo(unit) };
}

test("results have the shapes of aductl's JSON", async () => {
  const { listUnits, handle } = await open();
  const unit = {
    model: 'ADU200',
    productId: 200,
    serial: 'A00222',
    address: 'simulated-1',
    simulated: true,
  };
  expect([(await listUnits())[0], handle.unit]).toEqual([unit, unit]);
  expect(await handle.send('SK3')).toEqual({
    sent: 'SK3',
    reply: null,
    meaning: null,
    values: {},
    roundTripMs: null,
    quality: null,
    number: null,
  });
  expect(await handle.send('RPK3')).toMatchObject({ reply: '1', values: { K3: 1 } });
  expect(await handle.rs232('rd', { lines: 1 })).toMatchObject({
    sent: 'rd\r',
    reply: expect.stringMatching(/^3702 /),
  });
});

test('allOff drops what is waiting, and confirms', async () => {
  const { handle, sent } = await open();
  const work = [handle.send('PK'), handle.send('SK0')].map((sending) =>
    sending.catch(({ code }) => code),
  );
  expect((await handle.allOff()).outcome).toBe('confirmed');
  expect([await work[1], sent.includes('SK0')]).toEqual(['cancelled', false]);
});

test('close with allOff turns away later calls, and only once the relays are open', async () => {
  const { handle, unit, sent } = await open();
  await handle.send('MK9');
  const closing = handle.close({ allOff: true });
  const refused = handle.send('SK0').catch(({ code }) => [code, unit.board.relays]);
  expect(await refused).toEqual(['not-open', 0]);
  expect(await closing).toMatchObject({ outcome: 'confirmed' });
  expect(await handle.close({ allOff: true })).toBe(await closing);
  expect(sent).toEqual(['MK9', 'MK0', 'RPK']);
});

test('close finishes the writes before it, and waits out no silent device for them', async () => {
  const { handle, unit } = await open({ timeoutMs: 60_000 });
  unit.peripheral = () => undefined;
  const calls = [handle.send('SK0'), handle.rs232('x'), handle.send('RK0'), handle.send('SK1')];
  await handle.close();
  await Promise.all(calls);
  expect(unit.board.relays).toBe(0b0010);
});

test.each([
  ['ambiguous', ({ openUnit }) => openUnit()],
  ['no-match', ({ openUnit }) => openUnit({ serial: 'Z99999' })],
  ['in-use', ({ openUnit }) => openUnit({ serial: 'A00222', waitMs: 0 })],
  ['invalid', ({ openUnit }) => openUnit({ serail: 'E02246' })],
  ['invalid', ({ openUnit }) => openUnit('E02246')],
  ['invalid', ({ openUnit }) => openUnit({ serial: 'E02246', timeoutMs: NaN })],
  ['invalid', ({ handle }) => handle.send(3)],
  ['invalid', ({ handle }) => handle.rs232('x', { lines: -1 })],
  ['doubtful', ({ handle }) => handle.send('SK4')],
  ['no-reply', ({ handle, unit }) => ((unit.isMute = true), handle.send('PK'))],
  ['lost', ({ handle, bus, unit }) => (bus.unplug(unit), handle.send('PK'))],
  ['not-open', ({ handle }) => handle.close().then(() => handle.send('PK'))],
])('rejects with the code %s (%#)', async (code, act) => {
  await expect(act(await open({ timeoutMs: 20 }))).rejects.toMatchObject({ code });
});
