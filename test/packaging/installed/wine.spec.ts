// What `npm run package:aductl -- --platform win32` has left, under Wine.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { prepareWine } from '../../windows/wine';
import { test, unzipAductl } from './fixture';
import { expectWorkingAductl } from './installed-aductl';

let wine;
test.beforeAll(() => void (wine = prepareWine()));
test.afterAll(() => void wine?.stop());

test('aductl.exe runs, and needs the node-hid beside it for real units alone', async ({ home }) => {
  const folder = unzipAductl('win-x64', home);
  const run = (cwd, ...args) => wine.run(cwd, path.join(folder, 'aductl.exe'), ...args);
  // hidapi cannot start under Wine 8, but it has to be loaded to fail in that way.
  expect((await run(home, 'list')).stderr).toMatch(/^$|could not list any units/);
  const driver = path.join(folder, 'HID-win32-x64.node');
  fs.writeFileSync(driver, 'no program');
  expect((await run(home, 'list')).stderr).toContain('.node file is damaged');
  fs.rmSync(driver);
  expect((await run(home, 'list')).stderr).toContain('.node file beside it');
  await expectWorkingAductl(folder, home, run);
});

/** Does `work` while an aductl runs a long script, and expects that to be running still. */
async function whileRunning(program, cwd, work) {
  fs.writeFileSync(path.join(cwd, 'long.adu'), 'SK0\nwait 10 min');
  const running = wine.run(cwd, program, 'run', '--simulate', 'long.adu', '--csv', 'steps.csv');
  try {
    await expect
      .poll(() => fs.existsSync(path.join(cwd, 'steps.csv')), { timeout: 60_000 })
      .toBe(true);
    return await Promise.race([
      work(),
      running.then(() => Promise.reject(new Error('It was ended'))),
    ]);
  } finally {
    wine.stop();
    await running;
  }
}

test.describe("our part of the installer's script", () => {
  const [APP, KEY] = ['C:\\ADU Console', 'HKCU\\Environment'];
  const ADUCTL = `${APP}\\aductl`;
  const setup = path.resolve('dist/aductl/stand-in-setup.exe');
  const run = (...words) => wine.run('.', ...words);
  const uninstall = (...flags) =>
    run('cmd', '/c', `${APP}\\uninstall.exe`, ...flags, '/S', '_?=C:\\ADU', 'Console');

  const setPath = (value) =>
    value
      ? run('reg', 'add', KEY, '/v', 'Path', '/t', 'REG_EXPAND_SZ', '/d', value, '/f')
      : run('reg', 'delete', KEY, '/v', 'Path', '/f');
  async function readPath() {
    const { stdout } = await run('reg', 'query', KEY, '/v', 'Path');
    return /REG_EXPAND_SZ {4}(.*)/.exec(stdout)?.[1] ?? '';
  }

  test.beforeAll(() => {
    const flags = ['-WX', '-V2', `-DPROJECT_DIR=${path.resolve()}`, `-XOutFile "${setup}"`];
    execFileSync('makensis', [...flags, path.join(import.meta.dirname, 'installer.nsi')]);
  });
  test.afterAll(() => setPath(''));

  test('installs aductl, and leaves the PATH alone unless asked', async ({ home }) => {
    await setPath('C:\\Tools');
    await run('cmd', '/c', 'rmdir', '/s', '/q', APP);
    await run(setup, '/S');
    expect(await readPath()).toBe('C:\\Tools');
    const sent = await wine.run(home, `${ADUCTL}\\aductl.exe`, 'send', '--simulate', 'SK3', 'RPK');
    expect(sent).toMatchObject({ status: 0, stdout: '1000\n' });
  });

  for (const program of [`${ADUCTL}\\aductl.exe`, `${APP}\\ADU Console.exe`]) {
    test(`refuses to install or uninstall while ${program} runs`, async ({ home }) => {
      await setPath('C:\\Tools');
      await run(setup, '/S');
      // A copy of aductl stands in for the app.
      await run('cmd', '/c', 'copy', '/y', `${ADUCTL}\\aductl.exe`, `${APP}\\ADU Console.exe`);
      const results = await whileRunning(program, home, async () => [
        await run(setup, '/S', '/AddToPath'),
        await uninstall(),
      ]);
      expect(results.map(({ status }) => status)).toEqual([32, 32]);
      expect(await readPath()).toBe('C:\\Tools');
      expect(await run(setup, '/S')).toMatchObject({ status: 0 });
    });
  }

  for (const [name, before, after] of [
    ['no PATH', '', ADUCTL],
    ['a PATH with variables', '%USERPROFILE%\\bin;C:\\A B', `%USERPROFILE%\\bin;C:\\A B;${ADUCTL}`],
    ['a folder with a longer name', `${ADUCTL}2`, `${ADUCTL}2;${ADUCTL}`],
  ]) {
    test(`adds it once to ${name}, keeps it in an update, and takes it out`, async () => {
      await setPath(before);
      await run(setup, '/S', '/AddToPath');
      await uninstall('/updated');
      expect(await readPath()).toBe(after);
      await run(setup, '/S', '/AddToPath');
      expect(await readPath()).toBe(after);
      await uninstall();
      expect(await readPath()).toBe(before);
    });
  }

  // Debian's NSIS holds 1,024 characters, and electron-builder's 8,192.
  for (const length of [1015, 9000]) {
    test(`leaves whole a PATH of ${length} characters, which it could not hold`, async () => {
      const long = 'C:\\Tools;'.repeat(1000).slice(0, length);
      await setPath(long);
      await run(setup, '/S', '/AddToPath');
      await uninstall();
      expect(await readPath()).toBe(long);
    });
  }
});
