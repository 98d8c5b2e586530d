import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test as base } from '@playwright/test';

export const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));

export const test = base.extend({
  /** An empty folder, with a space in its name as so many users' have. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it
  home: async ({}, use) => {
    const home = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'adu bench ')));
    await use(home);
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  },
});

export const released = (name) => path.resolve('dist/release', name.replace('VERSION', version));

/** Unpacks aductl's zip with the system's own tool, and gives its folder. */
export function unzipAductl(label, home) {
  const zip = released(`aductl-VERSION-${label}.zip`);
  if (!fs.existsSync(zip)) throw new Error(`There is no ${zip}. Run \`npm run package:aductl\`.`);
  const [tool, flag] =
    process.platform === 'win32'
      ? [path.join(process.env.SystemRoot, 'System32/tar.exe'), '-xf']
      : ['unzip', '-q'];
  execFileSync(tool, [flag, zip], { cwd: home });
  return path.join(home, path.basename(zip, '.zip'));
}
