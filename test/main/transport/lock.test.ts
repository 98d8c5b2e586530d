import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { fakeHid, fakeSysfs, linux, macOs, windows, windowsSole } from './fake-hid';

// Each fakeHid has a driver of its own, so nothing but the lock keeps two apart.
describe.each([
  ['Windows', windows],
  ['Windows, with one collection', windowsSole],
  ['macOS', macOs],
  ['Linux', linux],
])('%s', (_, entriesOf) => {
  test('a second open names the holder, touches nothing, and works after the close', async () => {
    const link = await fakeHid(entriesOf('A00222', 1), { holder: 'Rig' }).open();
    const second = fakeHid(entriesOf('A00222', 1));
    await expect(second.open()).rejects.toMatchObject({
      code: 'in-use',
      message: expect.stringContaining(`A00222 is in use by Rig (process ${process.pid}).`),
    });
    expect(second.driver.open).not.toHaveBeenCalled();

    await link.close();
    await second.open();
    // A second close must not free what is now another's.
    await link.close();
    await expect(fakeHid(entriesOf('A00222', 1)).open()).rejects.toThrow('(process');
  });

  test.each(['A00222', ''])(
    'two units with the serial number %j have a lock each',
    async (serial) => {
      const { transport, open } = fakeHid([...entriesOf(serial, 1), ...entriesOf(serial, 2)]);
      await expect(Promise.all((await transport.list()).map(open))).resolves.toHaveLength(2);
    },
  );
});

test('a scan that missed the serial number and a collection leads to the same lock', async () => {
  await fakeHid(windows('A00222', 1)).open();
  await expect(fakeHid(windows('', 1, [1])).open()).rejects.toMatchObject({ code: 'in-use' });
});

test('a unit that was plugged in again is free of its earlier holder', async () => {
  const { sysfs, plug } = fakeSysfs();
  const open = () => fakeHid(linux('', '2.4'), { sysfs }).open();
  await open();
  await expect(open()).rejects.toMatchObject({ code: 'in-use' });
  plug({ idProduct: '00c8', serial: 'E02246' });
  await expect(open()).resolves.toBeDefined();
});

test('an open that fails gives the lock back', async () => {
  const { driver, open } = fakeHid(macOs('A00222', 1));
  driver.open.mockRejectedValueOnce(new Error('exclusive access'));
  await expect(open()).rejects.toMatchObject({ code: 'in-use' });
  await expect(open()).resolves.toBeDefined();
});

describe('between processes', () => {
  const entries = macOs('A00222', 7);
  const outDir = fs.mkdtempSync(path.join(os.tmpdir(), 'adu-lock-'));

  beforeAll(async () => {
    const ssr = path.join(import.meta.dirname, 'lock-holder.ts');
    const rolldownOptions = { output: { format: 'cjs', entryFileNames: 'holder.cjs' } };
    await build({
      configFile: false,
      logLevel: 'warn',
      build: { ssr, outDir, emptyOutDir: false, rolldownOptions },
    });
  }, 60_000);
  afterAll(() => fs.rmSync(outDir, { recursive: true }));

  async function start(then) {
    const child = spawn(process.execPath, [path.join(outDir, 'holder.cjs'), entries[0].path, then]);
    const exited = once(child, 'close');
    const kill = () => (child.kill('SIGKILL'), exited);
    onTestFinished(kill);
    const [outcome] = await once(createInterface(child.stdout), 'line');
    return { outcome, pid: child.pid, exited, kill };
  }

  test('of six at once one wins, is named though frozen, and frees the unit when killed', async () => {
    const all = await Promise.all(Array.from({ length: 6 }, () => start('freeze')));
    expect(all.map(({ outcome }) => outcome).sort()).toEqual([...Array(5).fill('in-use'), 'open']);

    const winner = all.find(({ outcome }) => outcome === 'open');
    const { open } = fakeHid(entries);
    await expect(open()).rejects.toThrow(`in use by holder.cjs (process ${winner.pid})`);
    await winner.kill();
    await open();
    await expect(fakeHid(entries).open()).rejects.toThrow(`(process ${process.pid})`);
  });

  test.each(['close', 'forget'])('the lock keeps no process alive (%s)', async (then) => {
    const { outcome, exited } = await start(then);
    expect([outcome, await exited]).toEqual(['open', [0, null]]);
    await expect(fakeHid(entries).open()).resolves.toBeDefined();
  });
});
