import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { startApp } from '../records/rig';

async function openFile(text = 'SK0\n') {
  const rig = await startApp();
  const file = path.join(rig.folder, 'soak.adu');
  fs.writeFileSync(file, text);
  rig.system.askWhatToOpen.mockResolvedValue(file);
  await rig.ask('openScript');
  const save = (isForced?) => rig.ask('saveScript', { askWhere: false, isForced });
  return { ...rig, file, save, onDisk: () => fs.readFileSync(file, 'utf8') };
}

const CHANGED = { message: expect.stringContaining('soak.adu was changed by another program') };

test("with no unsaved edits, Run takes another editor's text", async () => {
  const { file, run, unit, ask } = await openFile();
  fs.writeFileSync(file, 'SK1\n');
  await run();
  expect([unit.received, await ask('getScript')]).toEqual([['SK1'], 'SK1\n']);
});

test('with unsaved edits Run asks, and then runs the text that was chosen', async () => {
  const { file, ask, call, run, state, unit } = await openFile();
  await ask('editScript', { text: 'SK2' });
  fs.writeFileSync(file, 'SK1\n');
  expect(await call('controlScript', { command: 'run' })).toEqual(CHANGED);
  expect(unit.received).toEqual([]);
  await call('controlScript', { command: 'run', isForced: true });
  await expect.poll(() => unit.received).toEqual(['SK2']);
  await ask('reloadScript');
  await expect.poll(() => state().selected.run.isRunning).toBe(false);
  await run();
  expect(unit.received).toEqual(['SK2', 'SK1']);
});

test("Save never overwrites another editor's text unasked", async () => {
  const { file, ask, save, onDisk } = await openFile();
  fs.writeFileSync(file, 'SK1\n');
  expect([await save(), onDisk(), await ask('getScript')]).toEqual([undefined, 'SK1\n', 'SK1\n']);

  await ask('editScript', { text: 'SK2' });
  fs.writeFileSync(file, 'SK3\n');
  expect([await save(), onDisk()]).toEqual([CHANGED, 'SK3\n']);
  expect([await save(true), onDisk()]).toEqual([undefined, 'SK2']);
});

test('its own saves, and other line ends, are no change', async () => {
  const { file, ask, save, onDisk } = await openFile();
  fs.writeFileSync(file, '\uFEFFSK0\r\n');
  for (const text of ['SK1', 'SK2']) {
    await ask('editScript', { text });
    expect(await Promise.all([save(), save()])).toEqual([undefined, undefined]);
    expect(onDisk()).toBe(`\uFEFF${text}`);
  }
});

test.each([
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['UTF-16 BE', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['Windows-1252', (text) => Buffer.from(text.replace('€', '\x80'), 'latin1')],
])('a file in %s is saved as that', async (_, encode) => {
  const { file, ask, save } = await openFile(encode('SK0 # 5 € für\n'));
  await ask('editScript', { text: 'SK0 # 5 € für\nRK0\n' });
  await save();
  expect(fs.readFileSync(file)).toEqual(encode('SK0 # 5 € für\nRK0\n'));
});

test('text that its code page cannot hold is saved as UTF-8', async () => {
  const { ask, save, onDisk } = await openFile(Buffer.from('# für\r\n', 'latin1'));
  await ask('editScript', { text: '# für 5 Ω\n' });
  await save();
  expect(onDisk()).toBe('# für 5 Ω\r\n');
});

test('a file that has gone leaves the text to run and to save', async () => {
  const { file, run, unit, save, state, onDisk } = await openFile();
  fs.rmSync(file);
  await run();
  expect([unit.received, state().script.isSaved]).toEqual([['SK0'], false]);
  await save();
  expect(onDisk()).toBe('SK0\n');
});

test.each([
  ['All Off', ({ call }) => call('allOff')],
  ['Stop All', ({ ask }) => ask('stopAll')],
  ['Stop', ({ call }) => call('controlScript', { command: 'stop' })],
  ['Close', ({ call }) => call('close')],
])('%s wins over a Run that is still reading the file', async (_, interrupt) => {
  const rig = await openFile();
  await Promise.all([rig.call('controlScript', { command: 'run' }), interrupt(rig)]);
  expect(rig.workspace.latestRun.summary.revision).toBe(0);
  expect(rig.rows('soak.adu was not started')).toHaveLength(1);
});

test('an edit replaces its span, unless the text has been replaced meanwhile', async () => {
  const { ask, state } = await openFile('SK0\nRK0\n');
  const span = { from: 2, to: 3, loads: state().script.loads };
  await ask('editScript', { text: '1 ; pump', span });
  expect(await ask('getScript')).toBe('SK1 ; pump\nRK0\n');
  await ask('reloadScript');
  await ask('editScript', { text: '2', span });
  expect(await ask('getScript')).toBe('SK0\nRK0\n');
});

test('a span counts a line end as the editor does', async () => {
  const { ask, state } = await startApp();
  await ask('editScript', { text: 'SK0\r\nRK0' });
  await ask('editScript', { text: '1', span: { from: 6, to: 7, loads: state().script.loads } });
  expect(await ask('getScript')).toBe('SK0\nRK1');
});

test('dialogs start in the folder where the last one ended', async () => {
  const { ask, call, system, folder } = await openFile();
  await call('saveLog', { filter: '', format: 'csv' });
  await ask('openScript');
  expect(path.dirname(system.askWhereToSave.mock.lastCall[0])).toBe(folder);
  expect(system.askWhatToOpen.mock.lastCall[1]).toBe(folder);
});
