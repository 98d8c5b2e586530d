import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { openUnit } from '../../support/application';
import { pass, useFakeClock } from '../../support/clock';

useFakeClock();

const label = (name, from = ['', ''], to = ['', ''], unit = '') => ({ name, from, to, unit });
const PRESSURE = label('Pressure', ['0', '10'], ['0', '16'], 'bar');

async function openLabelled(productId, labels) {
  const rig = await openUnit(productId);
  await rig.call('labelChannels', { labels });
  return rig;
}

test.each([
  ['SK2', 'Closes relay K2 · Pump'],
  ['RPK2', 'Pump (K2) open'],
  ['RPK', 'K0, K1, Pump (K2) and K3 open'],
  ['MK4', 'Sets Pump (K2) closed; K0, K1 and K3 open'],
  ['RE1', 'Flow 2 L · 900 events on counter 1'],
  ['SK0', 'Closes relay K0'],
])('%s is logged as “%s”', async (command, meaning) => {
  const flow = label('Flow', ['0', '450'], ['0', '1'], 'L');
  const { send, logged, unit } = await openLabelled(200, { K2: label(' Pump '), C1: flow });
  unit.board.inputs[1].count = 900;
  await send(command);
  expect(logged().at(-1).meaning).toBe(meaning);
});

test('a scale shows beside the raw value, but not over range', async () => {
  const { send, view, unit } = await openLabelled(100, { AN2: PRESSURE });
  unit.board.volts[2] = 4;
  await send('RUN21');
  expect(view().consoles.device.reply.meaning).toBe('Pressure 6.4 bar · 4 V on AN2');
  expect(view().panel.readings.AN2).toMatchObject({ text: '4 V', scaled: { text: '6.4 bar' } });
  unit.board.volts[2] = 12;
  await send('RUN21');
  expect(view().consoles.device.reply.meaning).toMatch(/^Pressure · over range/);
  expect(view().panel.readings.AN2).toMatchObject({ isOverRange: true });
  expect(view().panel.readings.AN2.scaled).toBeUndefined();
});

test.each([
  // One count is 10 V / 65,535, which on this scale is 0.00038 bar.
  [0.5, ['0', '10'], 'bar', '0 bar'],
  [0.4999, ['0', '10'], 'bar', '0 bar'],
  [1.7345, ['0', '10'], 'bar', '3.086 bar'],
  [1.7345, ['0', '1e6'], 'Pa', '308600 Pa'],
  [1.7345, ['10', '0'], 'bar', '6.914 bar'],
])(
  '%f V on the scale %j %s shows no more digits than are resolved',
  async (volts, to, name, text) => {
    const { send, view, unit } = await openLabelled(100, {
      AN2: label('', ['0.5', '4.5'], to, name),
    });
    unit.board.volts[2] = volts;
    await send('RUN21');
    expect(view().panel.readings.AN2.scaled.text).toBe(text);
    expect(view().consoles.device.reply.meaning.split(' · ')[0]).toBe(text);
  },
);

test("a counter's scaled total goes on past 65,535, until it is cleared", async () => {
  const flow = label('Flow', ['0', '4'], ['0', '1'], 'L');
  const { send, view, logged, unit } = await openLabelled(200, { C1: flow });
  const totalAt = async (count, command = 'RE1') => {
    unit.board.inputs[1].count = count;
    await send(command);
    return view().panel.readings.C1?.scaled.text;
  };
  expect(await totalAt(65_367)).toBe('16341.75 L');
  expect(await totalAt(45)).toBe('16395.25 L');
  expect(logged().at(-1).meaning).toBe(
    'Flow 16395.25 L · 45 events on counter 1 (rolled over: 65,581 in all)',
  );
  expect(await totalAt(45)).toBe('16395.25 L');
  expect(await totalAt(4)).toBe('32769 L');
  await totalAt(8, 'RC1');
  expect(logged().at(-1).meaning).toMatch(/^Flow 32770 L/);
  expect(await totalAt(2)).toBe('0.5 L');
});

test.each([
  [label('a\nSK0'), 'one line'],
  [label('x'.repeat(41)), 'at most 40'],
  [label('', ['0', '10'], ['0', '']), 'four numbers'],
  [label('', ['0', '1,5'], ['0', '1']), 'four numbers'],
  [label('', ['0', '0x10'], ['0', '1']), 'four numbers'],
  [label('', undefined, undefined, 'bar'), 'four numbers'],
  [label('', ['5', '5.0'], ['0', '1']), 'two different points'],
])('a bad label changes none: %j', async (bad, message) => {
  const { call, view } = await openUnit(100);
  const labels = { AN0: label('Good'), AN2: bad };
  await expect(call('labelChannels', { labels })).rejects.toMatchObject({
    message: expect.stringMatching(`AN2 .*${message}`),
  });
  expect(view().panel.labels).toEqual({});
});

test('a scale takes a typographic minus or dash', async () => {
  const { view } = await openLabelled(100, { AN2: label('', ['−1', '1e−3'], ['–40', '\u200e-5']) });
  expect(view().panel.labels.AN2.scale).toMatchObject({ from: [-1, 0.001], to: [-40, -5] });
});

test('an emptied label is forgotten', async () => {
  const { call, view } = await openLabelled(200, { K1: label('Fan'), K2: label('Pump') });
  await call('labelChannels', { labels: { K2: label(' ') } });
  expect(view().panel.labels).toEqual({ K1: { name: 'Fan' } });
});

describe('a recording', () => {
  test('has names, scales and over range after the raw columns, which stay put', async () => {
    const rig = await openLabelled(100, { K0: label('=Pump'), AN2: PRESSURE });
    const file = path.join(rig.folder, 'samples.csv');
    rig.system.askWhereToSave.mockResolvedValue(file);
    await rig.start('setRecording', { source: 'samples', isOn: true });
    for (const volts of [4, 12]) {
      rig.unit.board.volts[2] = volts;
      await rig.call('refresh');
      await rig.call('labelChannels', { labels: { PA0: label('Too late for this file') } });
    }
    await rig.start('setRecording', { source: 'samples', isOn: false });

    const [headings, ...rows] = fs.readFileSync(file, 'utf8').trim().split('\r\n');
    expect(headings).toBe(
      'time,unit,AN0_volts,AN1_volts,AN2_volts,K0,PA0,PA1,PA2,PA3,C0,C0_per_s,C1,C1_per_s,C2,C2_per_s,C3,C3_per_s,CH,CH_per_s,' +
        'AN0_over_range,AN1_over_range,AN2_over_range,AN2 Pressure (bar),K0 =Pump,local_time,' +
        'rs232_source,rs232_value,rs232_unit,rs232_over_range',
    );
    expect(rows.map((row) => row.split(',').slice(-8, -5))).toEqual([
      ['0', '6.4', '0'],
      ['1', '', '0'],
    ]);
  });

  test('flags a sensor that looks disconnected in a last column, as the Panel does', async () => {
    const liveZero = label('Level', ['0.4', '2'], ['0', '10'], 'm');
    const rig = await openLabelled(100, { AN0: liveZero, AN2: PRESSURE, C0: liveZero });
    const file = path.join(rig.folder, 'samples.csv');
    rig.system.askWhereToSave.mockResolvedValue(file);
    await rig.start('setRecording', { source: 'samples', isOn: true });
    const shown = [];
    for (const volts of [0, 0.19, 0.21]) {
      rig.unit.board.volts.fill(volts);
      await rig.call('refresh');
      const { samples } = await rig.call('readTimeline', { startId: 0 });
      const [legend] = Object.values(await rig.call('describeSample', { sample: samples.at(-1) }));
      const { AN0, AN2, C0 } = rig.view().panel.readings;
      shown.push([legend.includes('looks disconnected'), AN0.scaled.looksDisconnected]);
      expect([AN2.scaled.looksDisconnected, C0.scaled.looksDisconnected]).toEqual([false, false]);
    }
    await rig.start('setRecording', { source: 'samples', isOn: false });

    expect(shown).toEqual([
      [true, true],
      [true, true],
      [false, false],
    ]);
    const rows = fs.readFileSync(file, 'utf8').trim().split('\r\n');
    expect(rows.map((row) => row.split(',').slice(-2).join())).toEqual([
      'rs232_over_range,AN0_looks_disconnected',
      ',1',
      ',1',
      ',0',
    ]);
  });

  test('says so when a scale is changed under it', async () => {
    const { start, call, system, folder, view, notes } = await openLabelled(100, { AN2: PRESSURE });
    system.askWhereToSave.mockResolvedValue(path.join(folder, 'samples.csv'));
    await start('setRecording', { source: 'samples', isOn: true });
    await call('labelChannels', { labels: { AN2: PRESSURE, K0: label('') } });
    expect(view().notices).toEqual([]);
    await call('labelChannels', { labels: { AN2: { ...PRESSURE, to: ['0', '25'] } } });
    const said = expect.stringContaining('samples.csv still uses the old name and scale of AN2.');
    expect([view().notices, notes().at(-1)]).toMatchObject([[{ message: said }], said]);
    await start('setRecording', { source: 'samples', isOn: false });
  });

  test('says that nothing is coming until Live is on', async () => {
    const { start, system, folder, view } = await openUnit();
    system.askWhereToSave.mockResolvedValue(path.join(folder, 'samples.csv'));
    await start('setRecording', { source: 'samples', isOn: true });
    expect(view().activities).toMatchObject([
      { progress: 'nothing is coming: Live is off (0 samples)', needsLive: true },
    ]);
    await start('setLive', { changes: { isOn: true } });
    await pass(400);
    expect(view().activities[0].progress).toBe('1 sample');
    await start('setRecording', { source: 'samples', isOn: false });
  });
});

test("a run's steps and summary have the names, so its report does", async () => {
  const { call, workspace, dispatch } = await openLabelled(200, { K2: label('Pump') });
  await dispatch('editScript', { text: 'pulse K2 50 ms\nSK2\nSK0\nRPK2 = 0' });
  await call('controlScript', { command: 'run' });
  await pass(1000);
  const { lines, summary } = workspace.latestRun.result;
  expect(lines.map(({ detail }) => detail)).toEqual([
    'K2 was closed for 50.0 ms · Pump',
    'Closes relay K2 · Pump',
    'Closes relay K0',
    'Expected 0, got Pump (K2) closed (1).',
  ]);
  expect(summary).toContain('Pump');
});
