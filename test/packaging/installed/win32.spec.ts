// The packages that `npm run package` has left. This installs and removes ADU Console for this user.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { released, test } from './fixture';
import { expectNativeAductl } from './installed-aductl';
import { expectWorkingApp } from './installed-app';

const SETUP = released('adu-console-VERSION-x64-setup.exe');
const APP = path.join(process.env.LOCALAPPDATA ?? '', 'Programs', 'adu-console');
const ADUCTL = path.join(APP, 'aductl');

const usersPath = () =>
  String(spawnSync('reg', ['query', 'HKCU\\Environment', '/v', 'Path']).stdout);

test('the installer brings the app and aductl, and takes them away', async ({ home }) => {
  expect(fs.existsSync(APP), 'ADU Console is installed, and this test would remove it').toBe(false);
  execFileSync(SETUP, ['/S', '/AddToPath']);
  try {
    expect(usersPath()).toContain(ADUCTL);
    await expectNativeAductl(ADUCTL, home);
    await expectWorkingApp([path.join(APP, 'ADU Console.exe')], home, {
      check: () => expect(spawnSync(SETUP, ['/S']).status, 'a refusal while it runs').toBe(32),
    });
  } finally {
    execFileSync(path.join(APP, 'Uninstall ADU Console.exe'), ['/S']);
  }
  // The uninstaller hands over to a copy of itself.
  await expect.poll(() => fs.existsSync(ADUCTL), { timeout: 60_000 }).toBe(false);
  expect(usersPath()).not.toContain(ADUCTL);
});

test('the portable .exe runs', async ({ home }) => {
  const copy = path.join(home, 'portable.exe');
  fs.copyFileSync(released('adu-console-VERSION-x64-portable.exe'), copy);
  await expectWorkingApp([copy], home);
});
