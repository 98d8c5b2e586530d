import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fail } from './fail';

const require = createRequire(import.meta.url);
const officialFolder = path.dirname(require.resolve('electron'));
const EXECUTABLES: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'Electron.app/Contents/MacOS/Electron',
  win32: 'electron.exe',
};
const executableIn = (dist: string): string =>
  path.resolve(dist, EXECUTABLES[process.platform] ?? 'electron');

export const OFFICIAL_VERSION = (require('electron/package.json') as { version: string }).version;
export const TEST_ELECTRON_DIST = path.resolve('.cache/electron');

export const DOWNLOAD_ADVICE = [
  'It comes from github.com. Check the connection and try again, or:',
  '  - behind a proxy, set HTTPS_PROXY and ELECTRON_GET_USE_PROXY=1;',
  "  - set ELECTRON_MIRROR to the address of a mirror of Electron's releases;",
];

/** The version that `npm run electron:test` installed, if it has been run. */
export function testElectronVersion(): string | undefined {
  const file = path.join(TEST_ELECTRON_DIST, 'version');
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;
}

/** The Electron that runs the checkout. The official one is downloaded at first use. */
export function findElectron(): string {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  const executable = executableIn(override || path.join(officialFolder, 'dist'));
  if (fs.existsSync(executable)) return executable;
  if (override) {
    fail(
      `ELECTRON_OVERRIDE_DIST_PATH is set, but ${executable} does not exist.`,
      'Set it to the folder of an unpacked Electron, or unset it to download one.',
    );
  }

  console.log(`Downloading Electron ${OFFICIAL_VERSION}...`);
  const { status } = spawnSync(process.execPath, [path.join(officialFolder, 'install.js')]);
  if (status !== 0) {
    fail(
      `Electron ${OFFICIAL_VERSION} could not be downloaded, so the window cannot open.`,
      ...DOWNLOAD_ADVICE,
      '  - unpack Electron yourself, and set ELECTRON_OVERRIDE_DIST_PATH to its folder.',
      '`npx install-electron` tries again and shows the details. aductl needs no Electron.',
    );
  }
  return executable;
}

/**
 * Runs the app, asks it to end at Ctrl-C, and gives its exit code. electron-vite's `preview` and
 * the `tsx` command pass Ctrl-C on with `kill`, which on Windows leaves a script no `finally`.
 */
export async function runElectron(executable: string, args: string[]): Promise<number> {
  const app = spawn(executable, args, { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      // Without /F, taskkill closes the window, as its close button does.
      if (process.platform === 'win32') spawnSync('taskkill', ['/PID', String(app.pid)]);
      else app.kill(signal);
    });
  }
  const [code] = (await once(app, 'exit')) as [number | null];
  return code ?? 1;
}
