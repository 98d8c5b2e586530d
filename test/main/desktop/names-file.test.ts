import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { modelOf } from '../../../main/protocol/models';
import { nameLinesOf, readNameLines } from '../../../main/script/names/file';
import { openUnit } from '../../support/application';
import { pass, useFakeClock } from '../../support/clock';

useFakeClock();

const BAR = { from: [0.5, 4.5], to: [0, 10], unit: 'bar' };

async function openWith(productId, kept = {}) {
  const rig = await openUnit(productId);
  const file = path.join(rig.folder, 'names.adu');
  rig.workspace.settings.update(kept);
  rig.system.askWhereToSave.mockResolvedValue(file);
  rig.system.askWhatToOpen.mockResolvedValue(file);
  return { ...rig, file, kept: () => rig.workspace.settings.get() };
}

test('names, scales and ranges move to another unit, however they are spelled', async () => {
  const labels = {
    AN0: { scale: { from: [1e-7, -0.02], to: [1e21, -40], unit: '' } },
    AN2: { name: 'Pressure', scale: BAR },
    K0: { name: 'Bob’s "big" pump; #2 \\ and a name of more than forty letters' },
    PA0: { name: 'end' },
    PA1: { name: 'Spare' },
    PA2: { name: 'spare' },
    C0: { name: 'C0', scale: { from: [0, 450], to: [0, 1], unit: '10 fl. oz' } },
  };
  const from = await openWith(100, { labels, ranges: { AN2: 'RBN22' } });
  await from.start('exportNames', { labels: {} });
  const text = fs.readFileSync(from.file, 'utf8');
  expect(text).toContain('\nname Pressure RBN22 0.5..4.5 V as 0..10 bar\n');

  const to = await openWith(100);
  fs.writeFileSync(to.file, text);
  await to.start('importNames', {});
  expect(to.kept()).toMatchObject({ ranges: { AN2: 'RBN22' } });
  expect(to.kept().labels).toEqual(labels);
});

test('any label that the settings can hold is read back from its line', () => {
  const awkward = fc.constantFrom(
    ...'"\\;#.“’ \u00a0\u2028\u200d\ud800…-1uK',
    'as',
    'in',
    'SK0',
    '..',
  );
  const text = fc
    .array(fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 2 })), { maxLength: 5 })
    .map((parts) => parts.join('').replace(/\p{Cc}/gu, ''));
  const number = fc
    .double({ min: -1e30, max: 1e30, noNaN: true })
    .map((n) => (Math.abs(n) < 1e-30 ? 0 : n));
  const span = fc.tuple(number, number).filter(([a, b]) => a !== b);
  const label = fc.record({
    name: text.map((name) => name || undefined),
    scale: fc.record({ from: span, to: span, unit: text }),
  });
  const model = modelOf(100);
  fc.assert(
    fc.property(fc.constantFrom('AN1', 'CH'), label, (id, label) => {
      const lines = nameLinesOf(model, { [id]: label });
      expect(readNameLines(lines.join('\n'), model)).toMatchObject([{ channelId: id, label }]);
    }),
    { seed: 18, numRuns: 1000 },
  );
});

test('any script can be imported. Other names stay, and the log keeps what was replaced', async () => {
  const labels = { K0: { name: 'Fan' }, PA3: { name: 'Lid' } };
  const { start, file, kept, notes } = await openWith(100, { labels });
  fs.writeFileSync(
    file,
    'bogus\r\nNAME Pump k0 ; main\r\nname Pressure RUC22 500..4500 mV as 0..10 bar',
  );
  await start('importNames', {});
  expect(kept().labels).toEqual({
    K0: { name: 'Pump' },
    PA3: { name: 'Lid' },
    AN2: { name: 'Pressure', scale: BAR },
  });
  expect([kept().ranges, notes().at(-1)]).toEqual([
    { AN2: 'RUN22' },
    expect.stringContaining('name Fan K0'),
  ]);
});

test.each([
  ['name Pump K0\nname Level RUN21', 'Line 2: The ADU200 has no channel RUN21'],
  ['name Pump K0\nname Fan K0', 'Line 2: K0 is named twice'],
  ['name Pump K0\n\x1b[1mname Fan K1', 'Line 2: U+001B is not expected'],
  ['SK0', 'It has no name line'],
])('nothing is imported from %j', async (text, cause) => {
  const { dispatch, workspace, file, kept } = await openWith(200);
  fs.writeFileSync(file, text);
  const { problem } = await dispatch('importNames', { unitId: workspace.unit.id });
  expect(problem.message).toContain(`Nothing was imported from names.adu. ${cause}`);
  expect(kept().labels).toBeUndefined();
});

test("a script neither uses the unit's names nor shows them beside its own", async () => {
  const labels = { K0: { name: 'Fan' }, K1: { name: 'Lamp' } };
  const { dispatch, call, workspace } = await openWith(200, { labels });
  await dispatch('editScript', { text: 'Fan on' });
  expect(await call('checkScript')).toMatchObject([{ line: 1, severity: 'error' }]);
  await dispatch('editScript', { text: 'name Pump K0\nPump on\nSK1' });
  await call('controlScript', { command: 'run' });
  await pass(1000);
  const details = workspace.latestRun.result.lines.map(({ detail }) => detail);
  expect(details).toEqual(['Closes relay K0 · Pump', 'Closes relay K1']);
});

test.each([
  ['нас', [{ text: 'Насос', nameLine: undefined }]],
  ['pulse ', [{ text: 'Насос' }, { text: 'K0' }]],
  ['wait until wat', [{ text: '"Water in"', nameLine: 'name "Water in" C0' }]],
  ['"Wat', [{ text: '"Water in"' }]],
  ['Pres', [{ text: 'Pressure', nameLine: 'name Pressure RUN21 0.5..4.5 V as 0..10 bar' }]],
  ['name ', [{ text: 'Pressure RUN21 0.5..4.5 V as 0..10 bar' }, { text: '"Water in" C0' }]],
  ['Fan', []],
])('the editor completes %j', async (line, completions) => {
  const labels = {
    K0: { name: 'Fan' },
    AN2: { name: 'Pressure', scale: BAR },
    C0: { name: 'Water in' },
  };
  const { dispatch, call } = await openWith(100, { labels });
  await dispatch('editScript', { text: `name Насос K0\n${line}` });
  const help = await call('helpWithScript', { line, column: line.length });
  expect(help.completions).toMatchObject(completions);
});
