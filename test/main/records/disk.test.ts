import fs from 'node:fs';
import fsp from 'node:fs/promises';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { systemError } from '../../../main/files/file-error';
import { leastValuedFirst } from '../../../main/records/size-limit';
import { Records } from '../../../main/records/records';
import { listFileGroups } from '../../../main/records/disk-usage';
import { noteEntry } from '../../../main/workspace/log/entry';
import { scratchFolder } from '../../support/folder';
import { filesIn, startApp } from './rig';

const textIn = (folder) =>
  filesIn(folder)
    .map((file) => fs.readFileSync(file, 'utf8'))
    .join('');

/** Puts `write` in place of every write to a record, until the result is restored. */
function breakDisk(write) {
  const { open } = fsp;
  const spy = vi.spyOn(fsp, 'open').mockImplementation(async (name, ...rest) => {
    const file = await open(name, ...rest);
    const real = file.write.bind(file);
    if (name.includes('records')) file.write = (...args) => write(real, ...args);
    return file;
  });
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test('a full disk gives one notice and stops nothing, and nothing is lost or doubled', async () => {
  const { app, send, run, runs, ask, state, records } = await startApp();
  await app.records.flush();
  const disk = breakDisk(async (write, bytes, from, length, at) => {
    await write(bytes, from, length >> 1, at);
    throw systemError('ENOSPC');
  });
  await send('SK1');
  await run('RPK1 = 1');
  expect(state().selected.run.verdict.kind).toBe('passed');
  expect(state().notices).toMatchObject([{ message: expect.stringContaining('the disk is full') }]);
  await ask('dismissNotice', { topic: 'records' });
  await send('SK2');
  await app.records.flush();
  expect(state().notices).toEqual([]);

  disk.mockRestore();
  await app.records.flush();
  const lines = textIn(path.join(records, 'logs'))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.flatMap(({ text }) => text || [])).toEqual(['SK1', 'RPK1', '1', 'SK2']);
  expect(await runs()).toMatchObject([{ verdict: { kind: 'passed' } }]);
});

test('a disk that hangs holds up no command, and what it misses is noted', async () => {
  const { app, ask, call, workspace, state, records } = await startApp();
  await app.records.flush();
  let release;
  const released = new Promise((resolve) => (release = resolve));
  breakDisk((write, ...args) => released.then(() => write(...args)));
  await ask('editScript', { text: 'SK0\nwait 400 ms\nRPK0 = 1' });
  await call('controlScript', { command: 'run' });
  await workspace.latestRun.active.ended;
  expect(state().selected.run.verdict.kind).toBe('passed');

  const entry = noteEntry('', false);
  for (let i = 0; i < 300_100; i++) workspace.log.add(entry);
  release();
  await expect.poll(() => state().notices[0]?.message).toContain('cannot keep up');
  await app.records.flush();
  const last = filesIn(path.join(records, 'logs')).at(-1);
  expect(fs.readFileSync(last, 'utf8')).toMatch(/missed 10\d lines here/);
});

test('a folder that cannot be made gives the notice too', async () => {
  const folder = scratchFolder();
  fs.writeFileSync(path.join(folder, 'records'), '');
  const { send, state, runs } = await startApp({ folder });
  await send('PK');
  await expect.poll(() => state().notices).toMatchObject([{ topic: 'records' }]);
  expect(await runs()).toEqual([]);
});

test('while it is off nothing is kept, and the log says so', async () => {
  const { ask, send, run, runs, quit, records } = await startApp();
  await ask('keepRecords', { isOn: false });
  await run('SK1');
  await ask('keepRecords', { isOn: true });
  await send('SK2');
  await quit();
  expect(textIn(records)).toMatch(/is not kept on disk.*\n.*is kept on disk.*\n.*SK2/);
  expect(textIn(records)).not.toContain('SK1');
  expect(await runs()).toEqual([]);
});

test("emptying spares the run that is going and the user's own files, and the log goes on", async () => {
  const { app, ask, call, send, run, runs, records } = await startApp();
  await run('SK1');
  const own = path.join(records, 'runs', (await runs())[0].id, 'notes.txt');
  fs.writeFileSync(own, 'mine');
  await ask('editScript', { text: 'wait 1 min' });
  await call('controlScript', { command: 'run' });
  await ask('emptyRecords');
  await send('SK2');
  await app.records.flush();

  expect(await runs()).toMatchObject([{ verdict: undefined }]);
  expect(fs.existsSync(own)).toBe(true);
  expect(textIn(records)).not.toContain('SK1');
  expect(textIn(path.join(records, 'logs'))).toMatch(/^{"format".*\n.*SK2/);
});

test('a second outage has its own notice, and each goes on recovery', async () => {
  const { app, send, state } = await startApp();
  for (const text of ['SK1', 'SK2']) {
    const disk = breakDisk(() => Promise.reject(systemError('ENOSPC')));
    await send(text);
    await app.records.flush();
    expect(state().notices).toMatchObject([{ message: expect.stringContaining('disk is full') }]);
    disk.mockRestore();
    await app.records.flush();
    expect(state().notices).toEqual([]);
  }
});

test('a run whose folder is deleted while it goes still has its script and verdict', async () => {
  const { app, ask, call, runs, workspace, records } = await startApp();
  await ask('editScript', { text: 'wait 1 min' });
  await call('controlScript', { command: 'run' });
  await app.records.flush();
  await app.records.sizeLimit.measure();
  fs.rmSync(records, { recursive: true });
  await call('controlScript', { command: 'stop' });
  await workspace.latestRun.active?.ended;
  await app.records.flush();
  const [{ id: runId }] = await runs();
  expect(await ask('readRun', { run: runId, withText: true })).toMatchObject({
    text: 'wait 1 min',
    ending: { verdict: { kind: 'stopped' } },
  });
});

test('busy series go first, then steps, then logs, and whole runs last', async () => {
  const folder = scratchFolder();
  // The clock was set back between the two.
  const failed = 'runs/20260102T000000000Z-000001-ADU218-B1';
  const soak = 'runs/20260101T000000000Z-000002-ADU200-A1';
  const inOrderOfGoing = [
    [`${soak}/steps-000001.jsonl`, 500_000],
    ['logs/ADU200-A1/log-000001.jsonl', 400_000],
    [`${soak}/steps-000002.jsonl`, 300_000],
    ['logs/ADU200-A1/log-000002.jsonl', 200_000],
    [`${failed}/steps-000001.jsonl`, 5000],
    ['logs/ADU218-B1/log-000001.jsonl', 5000],
    [`${failed}/failures-000001.jsonl`, 5000],
    [`${soak}/run.jsonl`, 5000],
  ];
  for (const [name, bytes] of inOrderOfGoing) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), Buffer.alloc(bytes));
  }
  const order = leastValuedFirst(await listFileGroups(folder), 10_000);
  expect(order.map((group) => path.join(group.folder, ...group.names))).toEqual(
    inOrderOfGoing.map(([name]) => path.join(folder, name)),
  );
});

test("a soak that fills the store costs no other unit's log or run, and is announced", async () => {
  const other = await startApp({ serial: 'B00001' });
  await other.run('SK1\nRPK1 = 0');
  await other.quit();
  const before = filesIn(other.records);

  const { app, workspace, state } = await startApp({ folder: other.folder });
  app.records.sizeLimit.limit = 5e6;
  for (let i = 0; i < 800; i++) workspace.log.add(noteEntry(''.padEnd(10_000), false));
  await app.records.flush();
  expect(await app.records.sizeLimit.measure()).toBeLessThanOrEqual(5e6);
  expect(filesIn(other.records)).toEqual(expect.arrayContaining(before));
  expect(state().notices).toMatchObject([
    { message: expect.stringMatching(/size limit.*Every run still has/) },
  ]);
});

test('when whole runs have to go, the notice counts them', async () => {
  const first = await startApp();
  for (const text of ['RPK0 = 0', 'RPK0 = 1']) await first.run(text);
  await first.quit();
  const host = { isOn: () => true, changed() {}, notify: vi.fn() };
  const { sizeLimit, list } = new Records(first.records, host, 20_000);
  sizeLimit.grew(1, false);
  await sizeLimit.measure();
  expect((await list.find('', 9)).rows).toMatchObject([{ verdict: { kind: 'failed' } }]);
  expect(host.notify.mock.calls).toEqual([
    ['records-pruned', expect.stringContaining('oldest run')],
  ]);
});

test('the store stays within its bound as it is written', async () => {
  const { workspace } = await startApp();
  const host = { isOn: () => true, changed() {}, notify: vi.fn() };
  const records = new Records(scratchFolder(), host, 10e6);
  await records.attach(workspace);
  for (let i = 0; i < 2500; i++) workspace.log.add(noteEntry(`entry ${i}`.padEnd(10_000), false));
  await records.flush();
  workspace.log.onAdd = undefined;
  expect(await records.sizeLimit.measure()).toBeLessThanOrEqual(10e6);
  expect(
    textIn(records.folder)
      .match(/entry \d+/g)
      .at(-1),
  ).toBe('entry 2499');
  expect(new Set(host.notify.mock.calls.map(([topic]) => topic))).toEqual(
    new Set(['records-pruned']),
  );
});

test('the folder is shown even before anything is in it', async () => {
  const { ask, system, records } = await startApp();
  await ask('showRecords');
  expect(system.showFolder).toHaveBeenCalledWith(records);
  expect(fs.existsSync(records)).toBe(true);
});
