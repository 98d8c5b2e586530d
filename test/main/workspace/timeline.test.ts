import { describe, expect, test, vi } from 'vitest';
import { openUnit } from '../../support/application';
import { finish, pass, useFakeClock } from '../../support/clock';

useFakeClock();

const live = (intervalMs) => ({ changes: { isOn: true, intervalMs } });
const SETTINGS = ['DB', 'SB', 'WD'];

describe('what Live reads', () => {
  test('sets its rate, which is stated', async () => {
    const { call, view, unit } = await openUnit();
    const roundsIn = async (ms) => {
      unit.received.length = 0;
      await pass(ms);
      return unit.received.filter((text) => text === 'RPK').length;
    };
    await call('setLive', live(100));
    await pass(1050);
    expect([await roundsIn(2000), view().panel.live.periodMs]).toEqual([10, 200]);
    expect(view().activities[0].progress).toBe('every 200 ms: a round outlasts 100 ms');

    await call('watchSignals', { signalIds: ['C0', 'C1', ...SETTINGS], isWatched: false });
    await pass(500);
    expect([await roundsIn(2000), view().panel.live.periodMs]).toEqual([20, 100]);
    expect(new Set(unit.received)).toEqual(new Set(['RPK', 'RPA', 'RE2', 'RE3']));
  });

  test('is all that its samples hold: an old value is not drawn as a new one', async () => {
    const { call } = await openUnit(222);
    await call('refresh');
    await call('watchSignals', { signalIds: ['K0'], isWatched: false });
    await call('setLive', live(500));
    await pass(100);
    const { samples } = await call('readTimeline', { startId: 0 });
    expect(samples.at(-1).slice(1)).toEqual([null, 0]);
  });

  test('cannot be nothing', async () => {
    const { call } = await openUnit(222);
    await expect(
      call('watchSignals', { signalIds: ['K0', 'K1'], isWatched: false }),
    ).rejects.toMatchObject({ code: 'invalid' });
  });
});

describe('a changed range', () => {
  test('makes the value unknown until it is read with that range', async () => {
    const { call, send, view } = await openUnit(100);
    await call('refresh');
    await call('chooseRange', { command: 'RUN00' });
    await call('chooseRange', { command: 'RBN14' });
    await send('RUN10');
    expect(view().panel.readings).toHaveProperty('AN0');
    expect(view().panel.readings).not.toHaveProperty('AN1');
    await send('RBC14');
    expect(view().panel.readings.AN1.value).toBeCloseTo(0.1045, 3);
  });

  test.each([
    ['in flight', 'RUN04', 'AN0'],
    ['still to come in its round', 'RUN14', 'AN1'],
  ])('ignores a query of the old range that is %s', async (_, command, id) => {
    const { start, view } = await openUnit(100);
    const refreshing = start('refresh');
    await pass(10);
    await start('chooseRange', { command });
    await finish(refreshing);
    expect(view().panel.readings).toHaveProperty('AN2');
    expect(view().panel.readings).not.toHaveProperty(id);
  });
});

test('volts come first, and only channels of one range share a chart', async () => {
  const { call } = await openUnit(100);
  const charts = async () =>
    (await call('readTimeline', { startId: 0 })).charts.map(
      ({ title, traces }) => `${title}: ${traces.map(({ label }) => label).join(' ')}`,
    );
  await call('refresh');
  await pass(100);
  expect(await charts()).toEqual([
    'Volts, range 0 to 2.5 V: AN0 AN1',
    'Volts, range 0 to 10 V: AN2',
    'Relays and inputs: K0 PA0 PA1 PA2 PA3',
    'Counters, events a second: C0 C1 C2 C3 CH',
  ]);
  await call('chooseRange', { command: 'RBN10' });
  await call('refresh');
  expect(await charts()).toContain('Volts, range ±2.5 V: AN1');
});

test('named channels come first, and the legend has the very words of the cards', async () => {
  const { call, unit, view } = await openUnit(100);
  const labels = {
    AN2: { name: 'Pressure', from: ['0', '10'], to: ['0', '16'], unit: 'bar' },
    C0: { name: 'Flow', from: ['0', '450'], to: ['0', '1'], unit: 'L' },
  };
  await call('labelChannels', { labels });
  unit.board.volts[0] = 0.0123456;
  unit.board.drive(0, 10);
  await call('setLive', live(1000));
  await pass(1500);
  const { charts, samples } = await call('readTimeline', { startId: 0 });
  const legend = await call('describeSample', { sample: samples.at(-1) });
  const { AN0, AN2, C0 } = view().panel.readings;
  expect(
    charts.slice(0, 3).map(({ isNamed, traces: [it] }) => [isNamed, it.label, legend[it.index]]),
  ).toEqual([
    [true, 'AN2 Pressure', `${AN2.scaled.text} (${AN2.text})`],
    [true, 'C0 Flow', `${C0.scaled.rate} (10.0/s)`],
    [false, 'AN0', AN0.text],
  ]);
});

test.each([-3_600_000, 3_600_000])(
  "the timeline, rates and ages go on when the computer's clock moves by %i ms",
  async (shiftMs) => {
    const { call, unit, state } = await openUnit();
    unit.board.drive(0, 100);
    await call('setLive', live(500));
    await pass(1300);
    vi.setSystemTime(Date.now() + shiftMs);
    await pass(500);

    const { samples, clockShifts } = await call('readTimeline', { startId: 0 });
    expect(samples.slice(1).map(([time], i) => Math.round(time - samples[i][0]))).toEqual([
      500, 500, 500,
    ]);
    expect(clockShifts).toEqual([[samples[3][0], expect.closeTo(shiftMs)]]);
    const { rate, readAt } = state().selected.panel.readings.C0;
    expect(Math.abs(rate - 100)).toBeLessThanOrEqual(2);
    expect(state().now - readAt).toBeGreaterThan(0);
    expect(state().now - readAt).toBeLessThan(500);
  },
);

describe("the Panel's pulse", () => {
  /** K0's changes as [time, state], and the count of gaps between its first sample and its last edge. */
  async function drawn(call) {
    const { samples, charts } = await call('readTimeline', { startId: 0 });
    const { index } = charts.flatMap(({ traces }) => traces).find(({ label }) => label === 'K0');
    const states = samples.filter((sample) => typeof sample[index] === 'number');
    const edges = states.filter((sample, i) => sample[index] !== (states[i - 1]?.[index] ?? 0));
    const gaps = samples.flatMap((sample, i) => (sample.length === 1 ? i : []));
    return {
      states: edges.map((sample) => sample[index]),
      widthMs: edges[1]?.[0] - edges[0]?.[0],
      gapCount: gaps.length,
      isWhole: gaps.every((i) => i > samples.indexOf(edges[1])),
    };
  }

  test.each([20, 300])('of %i ms is drawn, even if it overtakes a round of Live', async (ms) => {
    for (let offsetMs = 0; offsetMs < 60; offsetMs += 7) {
      const { call } = await openUnit();
      await call('setLive', live(250));
      await pass(490 + offsetMs);
      await call('pulse', { relay: 'K0', time: String(ms) });
      await pass(600);
      const { states, widthMs, gapCount } = await drawn(call);
      expect([states, gapCount]).toEqual([[1, 0], 0]);
      expect(Math.abs(widthMs - ms)).toBeLessThanOrEqual(8);
      await call('setLive', { changes: { isOn: false } });
    }
  });

  test('is drawn with Live off, up to the All Off that ends it', async () => {
    const { call, start } = await openUnit();
    const pulsing = start('pulse', { relay: 'K0', time: '5000' });
    await pass(1000);
    await call('allOff');
    await finish(pulsing);
    const { states, widthMs, isWhole } = await drawn(call);
    expect([states, isWhole]).toEqual([[1, 0], true]);
    expect(Math.abs(widthMs - 1000)).toBeLessThanOrEqual(8);
  });

  test('is not drawn past the time at which the watchdog runs out', async () => {
    const { call, send } = await openUnit();
    await send('WD1');
    await call('pulse', { relay: 'K0', time: '3000' });
    expect((await drawn(call)).isWhole).toBe(false);
  });
});
