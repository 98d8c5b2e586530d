import fs from 'node:fs';
import fsp from 'node:fs/promises';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { systemError } from '../../../main/files/file-error';
import { saveText } from '../../../main/files/save';
import { startApp } from '../records/rig';

async function typeOnFullDisk() {
  const rig = await startApp();
  await rig.app.records.flush();
  await rig.app.settings.flush();
  const disk = vi.spyOn(fsp, 'open').mockRejectedValue(systemError('ENOSPC'));
  onTestFinished(() => disk.mockRestore());
  await rig.ask('editScript', { text: 'wait 1 min' });
  const storedText = () =>
    JSON.parse(fs.readFileSync(path.join(rig.folder, 'settings.json'), 'utf8')).script.text;
  return { ...rig, free: () => disk.mockRestore(), storedText };
}

test('text that a full disk refused is saved on quitting, with no question', async () => {
  const { app, free, storedText, system, state } = await typeOnFullDisk();
  await app.settings.flush();
  expect(state().notices).toMatchObject([{ message: expect.stringContaining('disk is full') }]);
  free();
  await app.shutdown.askToQuit();
  expect([storedText(), state().notices]).toEqual(['wait 1 min', []]);
  expect(system.exit).toHaveBeenCalledOnce();
});

test('while the disk is full quitting asks, and a no changes nothing', async () => {
  const { app, ask, send, system, state } = await typeOnFullDisk();
  await send('SK0');
  await app.settings.flush();
  await app.shutdown.askToQuit();
  expect(state().question.message).toBe(
    'Not saved yet: the script’s text, the settings and the latest logs and runs.',
  );
  await ask('answerQuestion', { isYes: false });
  expect([state().selected.status, system.exit.mock.calls]).toEqual(['open', []]);
  await app.shutdown.askToQuit();
  await app.shutdown.answer(true);
  expect(system.exit).toHaveBeenCalledOnce();
});

test('one question covers a run and a loss', async () => {
  const { app, call, state } = await typeOnFullDisk();
  await call('controlScript', { command: 'run' });
  await app.settings.flush();
  await app.shutdown.askToQuit();
  expect(state().question.message).toMatch(/^Still running: .* Not saved yet: the script/);
});

test.each([
  ['Try Again', ({ app }) => app.shutdown.answer(false)],
  ['a signal', ({ quit }) => quit()],
])('if the very last save fails it asks, and %s saves and quits', async (_, goOn) => {
  const rig = await typeOnFullDisk();
  await rig.app.shutdown.askToQuit();
  expect(rig.state().question.message).toContain('the script’s text');
  expect(rig.system.exit).not.toHaveBeenCalled();
  rig.free();
  await goOn(rig);
  expect([rig.storedText(), rig.system.exit.mock.calls]).toEqual(['wait 1 min', [[]]]);
});

test('a signal asks nobody', async () => {
  const { quit, system } = await typeOnFullDisk();
  await quit();
  expect(system.exit).toHaveBeenCalledOnce();
});

test('quitting asks about an export that is under way', async () => {
  const { app, folder, system, state } = await startApp();
  let finish;
  const rest = new Promise((resolve) => (finish = resolve));
  async function* rows() {
    yield await rest;
  }
  const saving = saveText(path.join(folder, 'report.csv'), rows());
  await app.shutdown.askToQuit();
  expect(state().question.message).toBe('Not saved yet: report.csv.');
  finish('1');
  await saving;
  await app.shutdown.askToQuit();
  expect(system.exit).toHaveBeenCalledOnce();
});
