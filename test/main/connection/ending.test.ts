import { describe, expect, test, vi } from 'vitest';
import { AduError } from '../../../main/problem';
import { Probe } from '../../contract/probe';
import { finish, pass, useFakeClock } from '../../support/clock';
import { open, plug, RS232 } from './bench';

useFakeClock();

const codesOf = async (work) => (await Promise.allSettled(work)).map(({ reason }) => reason?.code);

/** A unit whose driver does `write` in the place of writing. */
function openWithDriver(write) {
  const { bus } = plug();
  const open = async (...args) => ({ ...(await bus.open(...args)), write });
  return new Probe({ list: () => bus.list(), open }, 'A00222').open();
}

describe('a loss', () => {
  test('fails all work at once, is told once, and leaves no timer', async () => {
    const { bus, unit, probe, received } = await open();
    unit.isMute = true;
    const failed = vi.fn();
    void codesOf([probe.send('RPK'), probe.send('PK'), probe.send('PA', 'poll')]).then(failed);
    await pass(20);
    bus.unplug(unit);
    await pass(1);
    expect(failed).toHaveBeenCalledWith(['lost', 'lost', 'lost']);
    expect(await codesOf([probe.send('SK1')])).toEqual(['lost']);
    expect(probe.losses.map(({ message }) => message)).toEqual([
      'ADU200 A00222 (simulated) was unplugged or stopped responding.',
    ]);
    expect([received, vi.getTimerCount()]).toEqual([['RPK'], 0]);
  });

  test('halfway through RS232 text is not logged as sent', async () => {
    const { bus, unit, probe, received } = await open();
    unit.once('write', () => bus.unplug(unit));
    expect(await finish(codesOf([probe.sendRs232('three reports long')]))).toEqual(['lost']);
    await pass(100);
    expect(received).toEqual(['three r']);
    expect(probe.traffic).toMatchObject([{ kind: 'unsent', text: 'three reports long\r' }]);
  });

  test('halfway through an RS232 reply keeps the half, marked', async () => {
    const { bus, unit, probe } = await open();
    unit.peripheral = () => unit.send(RS232, '3702 10');
    const codes = codesOf([probe.sendRs232('rd')]);
    await pass(50);
    bus.unplug(unit);
    expect(await finish(codes)).toEqual(['lost']);
    expect(probe.traffic.at(-1)).toMatchObject({ text: '3702 10', reply: { complete: false } });
    expect(vi.getTimerCount()).toBe(0);
  });

  test.each([
    ['fails', () => Promise.reject(new Error('hid_error is not implemented yet'))],
    ['never ends', () => new Promise(() => {})],
  ])('is what a write that %s means, and it is not retried', async (_, write) => {
    const probe = await openWithDriver(write);
    expect(await finish(codesOf([probe.send('SK0'), probe.send('SK1')]))).toEqual(['lost', 'lost']);
    expect([probe.written.length, probe.losses.length]).toEqual([1, 1]);
    expect(probe.losses[0].message).not.toContain('hid_error');
  });

  test('is not what a missing pipe means', async () => {
    const refusal = new AduError('invalid', 'It does not have that pipe.');
    const probe = await openWithDriver((report) =>
      report[0] === RS232 ? Promise.reject(refusal) : Promise.resolve(),
    );
    const work = [probe.sendRs232('a'), probe.sendRs232('b'), probe.send('SK0')];
    expect(await finish(codesOf(work))).toEqual(['invalid', 'invalid', undefined]);
    expect(probe.losses).toEqual([]);
  });
});

describe('closing', () => {
  test('lets pending work finish, takes no more, and releases the unit', async () => {
    const { probe, received } = await open();
    const work = [probe.send('SK0'), probe.send('RPK'), probe.close(), probe.send('SK1')];
    expect(await finish(codesOf(work))).toEqual([undefined, undefined, undefined, 'cancelled']);
    expect([received, vi.getTimerCount()]).toEqual([['SK0', 'RPK'], 0]);
    await probe.open();
    expect(await finish(probe.ask('RPK'))).toBe('0001');
  });

  test('drops the queries that get no turn, says so, and still sends every write', async () => {
    const dropped = [];
    const { unit, probe, received } = plug(200, { onDropped: (message) => dropped.push(message) });
    await probe.open();
    await pass(200);
    unit.isMute = true;
    const work = ['RPK', 'PK', ...Array(100).fill('SK0'), 'PA', 'RK0'].map((text) =>
      probe.send(text),
    );
    const codes = codesOf(work);
    await finish(probe.close());
    expect((await codes).filter(Boolean)).toEqual(['cancelled', 'cancelled', 'cancelled']);
    expect([received, vi.getTimerCount()]).toEqual([['RPK', ...Array(100).fill('SK0'), 'RK0'], 0]);
    expect(dropped).toEqual([
      'PK was not sent. The connection to ADU200 A00222 (simulated) was closed.',
      'PA was not sent. The connection to ADU200 A00222 (simulated) was closed.',
      'Stopped waiting for the reply to RPK.',
    ]);
  });

  test('sends whole RS232 messages to a silent device, and soon opens the relay behind them', async () => {
    const { probe, received } = await open();
    const work = [probe.sendRs232('three reports long'), probe.sendRs232('off'), probe.send('RK0')];
    void probe.close();
    await pass(130);
    expect(await codesOf(work)).toEqual([undefined, undefined, undefined]);
    expect(received).toEqual(['three r', 'eports ', 'long\r', 'off\r', 'RK0']);
    expect(vi.getTimerCount()).toBe(0);
  });

  test('ends even if a write never does', async () => {
    const probe = await openWithDriver(() => new Promise(() => {}));
    expect(await finish(codesOf([probe.send('SK0'), probe.close()]))).toEqual(['lost', undefined]);
  });

  test('can be repeated, and reports no loss that comes during it', async () => {
    const { bus, unit, probe } = await open();
    const codes = codesOf([probe.send('RPK'), probe.close(), probe.close()]);
    bus.unplug(unit);
    expect(await finish(codes)).toEqual(['lost', undefined, undefined]);
    expect(probe.losses).toEqual([]);
  });
});
