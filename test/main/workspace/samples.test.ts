import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { openUnit } from '../../support/application';
import { finish, pass, useFakeClock } from '../../support/clock';

useFakeClock();

async function openRecorded(productId = 200) {
  const rig = await openUnit(productId);
  const file = path.join(rig.folder, 'samples.csv');
  rig.system.askWhereToSave.mockResolvedValue(file);
  await rig.start('setRecording', { source: 'samples', isOn: true });

  async function run(text) {
    await finish(rig.runScript(text));
    await finish(rig.workspace.latestRun.active?.ended);
  }
  /** Each row's cells that are not empty, but for its times and its unit. */
  async function recorded() {
    await rig.start('setRecording', { source: 'samples', isOn: false });
    const lines = fs.readFileSync(file, 'utf8').trim().split('\r\n');
    const [headings, ...rows] = lines.map((line) => line.split(','));
    for (const row of rows) expect(row).toHaveLength(headings.length);
    return rows.map((row) =>
      Object.fromEntries(
        row.flatMap((cell, i) =>
          cell && !/^(local_)?time$|^unit$/.test(headings[i]) ? [[headings[i], cell]] : [],
        ),
      ),
    );
  }
  /** Each trace's values, with a bar for each gap. */
  async function drawn() {
    const { charts, samples } = await rig.call('readTimeline', { startId: 0 });
    const valuesOf = ({ index }) =>
      samples.flatMap((it) => (it.length === 1 ? '|' : (it[index] ?? [])));
    return Object.fromEntries(
      charts.flatMap(({ traces }) => traces.map((it) => [it.label, valuesOf(it)])),
    );
  }
  return { ...rig, run, recorded, drawn };
}

test("a script's readings are drawn and recorded while Live waits, and nothing else is sent", async () => {
  const { call, run, recorded, drawn, unit } = await openRecorded(222);
  await call('setLive', { changes: { isOn: true, intervalMs: 500 } });
  await pass(100);
  unit.received.length = 0;
  await run('SK1\nRPK1\nwait 2 s\nRK1\nRPK1 = 0');
  await pass(100);
  expect(unit.received).toEqual(['SK1', 'RPK1', 'RK1', 'RPK1', 'RPK0', 'RPK1']);
  const round = { K0: '0', K1: '0' };
  expect(await recorded()).toEqual([round, { K1: '1' }, { K1: '0' }, round]);
  expect(await drawn()).toEqual({ K0: [0, '|', '|', 0], K1: [0, '|', 1, 0, '|', 0] });
});

test('typed commands are not joined up, but the rounds of a Repeat are', async () => {
  const { send, repeat, drawn, recorded, view } = await openRecorded();
  await send('RPA0');
  await send('WD');
  await send('RPA0');
  await repeat('RPA0', '100');
  await pass(250);
  expect(view().activities[0].progress).toBe('5 samples');
  expect(await drawn()).toEqual({ PA0: [0, '|', 0, '|', 0, 0, 0] });
  expect(await recorded()).toEqual(Array(5).fill({ PA0: '0' }));
});

test('a range that the Panel does not show, and a count that is cleared, are taken too', async () => {
  const { run, drawn, recorded, unit, call } = await openRecorded(100);
  unit.board.volts[1] = 0.1;
  unit.board.drive(0, 100);
  await run('RUN14\nrepeat 2 every 1 s\nRC0\nend');
  const { AN1, C0 } = await drawn();
  expect([AN1, C0]).toEqual([[expect.closeTo(0.1, 4)], [expect.closeTo(100, -0.5)]]);
  expect((await call('readTimeline', { startId: 0 })).charts[0].title).toBe(
    'Volts, range 0 to 0.1563 V',
  );
  expect((await recorded()).map((row) => Object.keys(row).join())).toEqual([
    'AN1_volts,AN1_over_range',
    'C0',
    'C0,C0_per_s',
  ]);
});

test("Live's rows stay whole beside a Repeat, and no older value follows a newer one", async () => {
  const { call, repeat, recorded, drawn } = await openRecorded();
  await call('setLive', { changes: { isOn: true, intervalMs: 1000 } });
  await repeat('RPA0', '50');
  await pass(1040);
  await call('operate', { command: 'SK0' });
  await pass(500);
  expect((await drawn()).K0).toEqual([0, 0, 1]);
  expect((await recorded()).find((row) => row.C3)).toMatchObject({ K0: '0', PA3: '0', C0: '0' });
});

test('RS232 numbers are drawn in one unit, and recorded as they came', async () => {
  const { run, call, recorded, unit } = await openRecorded();
  const replies = ['1.5 V', '900 mV', 'OL', 'READY', '2 A'];
  unit.peripheral = () => `${replies.shift()}\r`;
  await run('repeat 5\nrs232 "val?"\nend');
  const row = (value, unit) => ({
    rs232_source: 'val?',
    rs232_value: value,
    rs232_unit: unit,
    rs232_over_range: '0',
  });
  expect(await recorded()).toEqual([
    row('1.5', 'V'),
    row('900', 'mV'),
    { rs232_source: 'val?', rs232_over_range: '1' },
    row('2', 'A'),
  ]);
  const { charts, samples } = await call('readTimeline', { startId: 0 });
  expect(
    charts.map(({ title, traces: [{ index }] }) => [title, samples.map((it) => it[index] ?? null)]),
  ).toEqual([
    ['RS232, V', [1.5, 0.9, null, null]],
    ['RS232, A', [null, null, null, 2]],
  ]);
});

test('each number of a reply has a trace of its own, by its line or its pattern', async () => {
  const { run, drawn, unit } = await openRecorded();
  unit.peripheral = (text) => (text.startsWith('both') ? '1\r2\r' : 'T=21.5 H=40\r');
  await run('rs232 "both"\nrs232 "rd" reads "T=# *" > 0\nrs232 "rd" reads "* H=#" > 0');
  expect(await drawn()).toEqual({
    'both #1': [1],
    'both #2': [2],
    'rd reads "T=# *"': [21.5],
    'rd reads "* H=#"': [40],
  });
});
