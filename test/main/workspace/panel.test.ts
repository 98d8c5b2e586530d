import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { pass, useFakeClock } from '../../support/clock';
import { openUnit } from '../../support/application';

useFakeClock();

const live = (changes = {}) => ({ changes: { isOn: true, intervalMs: 250, ...changes } });

describe('readings', () => {
  test('are what is read back, not what was sent', async () => {
    const { call, view, unit } = await openUnit();
    unit.on('write', () => (unit.board.relays = 0));
    await call('operate', { command: 'SK1' });
    expect(unit.received).toEqual(['SK1', 'RPK1']);
    expect(view().panel.readings.K1.value).toBe(0);
  });

  test('follow typed commands, and are unknown after a write or a loss', async () => {
    const { send, view, bus, unit } = await openUnit();
    await send('PK');
    await send('SK2');
    expect(Object.keys(view().panel.readings)).toEqual(['K0', 'K1', 'K3']);
    bus.unplug(unit);
    await pass(10);
    expect(view().panel.readings).toEqual({});
  });

  test('give the right rate across the rollover, and none across a clear', async () => {
    const { send, view, unit } = await openUnit();
    unit.board.inputs[0].count = 65500;
    unit.board.drive(0, 100);
    await send('RE0');
    await pass(1000);
    await send('RE0');
    const { value, rate } = view().panel.readings.C0;
    expect(value).toBeLessThan(100);
    expect(Math.abs(rate - 100)).toBeLessThanOrEqual(1);
    await send('RC0');
    await send('RE0');
    expect(view().panel.readings.C0.rate).toBeUndefined();
  });
});

test.each([
  [200, 'RPK RPA RE0 RE1 RE2 RE3 DB SB WD', ['MK0']],
  [218, 'PK PI RE0 RE1 RE2 RE3 RE4 RE5 RE6 RE7 DB WD', ['MK0']],
  [100, 'RUN00 RUN10 RUN21 RPK0 RPA PU RE0 RE1 RE2 RE3 REH DB SB WD', ['RK0']],
  [222, 'RPK0 RPK1', ['RK0', 'RK1']],
])('on an ADU%i, Refresh reads once and changes nothing: %s', async (productId, round, allOff) => {
  const { call, unit, dispatch } = await openUnit(productId);
  await call('refresh');
  await pass(5000);
  expect(unit.received.join(' ')).toBe(round);
  expect((await dispatch('describeModel', { productId })).value.allOff).toEqual(allOff);
});

describe('Live', () => {
  test('polls at its interval, and is logged only when asked', async () => {
    const { call, unit, logged } = await openUnit();
    await call('setLive', live());
    await pass(2450);
    expect(unit.received.filter((text) => text === 'RPK')).toHaveLength(10);
    expect(logged().map(({ direction }) => direction)).toEqual(['Note', 'Note']);
    await call('setLive', live({ isLogged: true }));
    await pass(250);
    expect(logged().map(({ text }) => text)).toContain('RPA');
  });

  test('lets a typed command go next, even on a mute unit', async () => {
    const { call, send, unit, view } = await openUnit();
    unit.isMute = true;
    await call('setLive', live());
    await pass(1200);
    const before = unit.received.length;
    await send('RK0');
    expect(unit.received.slice(before)).toEqual(['RK0']);
    expect(view().panel.live).toMatchObject({ isOn: true, problem: { code: 'no-reply' } });
  });

  test.each([1200, 2000])(
    'shows no wrong value from a unit that replies after %i ms',
    async (delayMs) => {
      const { call, unit, view } = await openUnit();
      unit.board.relays = 0b1000;
      unit.board.drive(0, true);
      await call('setLive', live());
      await pass(600);
      unit.replyDelayMs = delayMs;
      const seen = new Set();
      for (let ms = 0; ms < 30_000; ms += 100) {
        await pass(100);
        seen.add(view().panel.readings.K3?.value);
      }
      expect([...seen].sort()).toEqual([1, undefined]);
    },
  );

  test('stops on a loss, and nothing is sent to the unit that comes back', async () => {
    const { call, view, bus, unit, plug } = await openUnit();
    await call('setLive', live());
    await call('startRepeat', {
      message: { pipe: 'device', text: 'SK0', unchecked: false },
      interval: '100',
    });
    await pass(500);
    bus.unplug(unit);
    await pass(20);
    expect(view().notices).toMatchObject([
      { message: expect.stringContaining('Stopped: Live and Repeat SK0.') },
    ]);
    const returned = plug(200, 'A00222');
    await pass(5000);
    expect([view().status, view().activities, returned.received]).toEqual(['open', [], []]);
  });

  test('has its end in the note of a loss, while a script logs its own', async () => {
    const { call, runScript, bus, unit, view, notes } = await openUnit();
    await call('setLive', live());
    await runScript('wait 60 s');
    await pass(500);
    const before = notes().length;
    bus.unplug(unit);
    await pass(20);
    expect(view().notices[0].message).toContain('Stopped: Live and Script.');
    expect(notes().slice(before)).toEqual([
      'ADU200 A00222 (simulated) was unplugged or stopped responding. Check its cable. Stopped: Live.',
      'Script ended. Error at line 1: The connection was lost. 1 of 1 step ran.',
    ]);
  });

  test('keeps its pace on 16 units when one is mute and one is unplugged', async () => {
    const rigs = [await openUnit(200, 'A00000')];
    for (let n = 1; n < 16; n++) rigs.push(await openUnit(200, `A0${1000 + n}`, rigs[0]));
    rigs[0].unit.isMute = true;
    for (const { start } of rigs) await start('setLive', live());
    await pass(1000);
    rigs[1].bus.unplug(rigs[1].unit);
    await pass(3950);
    const rounds = rigs
      .slice(2)
      .map(({ unit }) => unit.received.filter((text) => text === 'WD').length);
    expect(rounds).toEqual(Array(14).fill(20));
  });

  test('is recorded, and drawn with a gap where it stopped', async () => {
    const { call, start, system, folder, unit } = await openUnit(222);
    const file = path.join(folder, 'samples.csv');
    system.askWhereToSave.mockResolvedValue(file);
    await start('setRecording', { source: 'samples', isOn: true });
    unit.board.relays = 0b10;
    await call('setLive', live());
    await pass(400);
    await call('setLive', live({ isOn: false }));
    await start('setRecording', { source: 'samples', isOn: false });

    const rows = fs
      .readFileSync(file, 'utf8')
      .trim()
      .split('\r\n')
      .map((row) => row.split(',').slice(1, 4).join());
    expect(rows).toEqual(['unit,K0,K1', ...Array(2).fill('ADU222 A00222 (simulated),0,1')]);
    const { samples } = await call('readTimeline', { startId: 0 });
    expect(samples.map(([, ...values]) => values)).toEqual([[0, 1], [0, 1], []]);
  });
});
