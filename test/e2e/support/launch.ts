import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { _electron } from '@playwright/test';
import { controlsOf } from './controls';

const MENU_BAR_HEIGHT = 27;
const SUFFIX = process.arch === 'x64' ? '' : `-${process.arch}`;

/** What `npm run package:dir` leaves. */
export const PACKAGED_APP = {
  linux: `dist/linux${SUFFIX}-unpacked/adu-console`,
  win32: `dist/win${SUFFIX}-unpacked/ADU Console.exe`,
  darwin: `dist/mac${SUFFIX}/ADU Console.app/Contents/MacOS/ADU Console`,
}[process.platform];

export const argumentsFor = (dataFolder) => [
  `--user-data-dir=${dataFolder}`,
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

export async function launch(dataFolder, args = [], env = process.env) {
  if (!fs.existsSync(PACKAGED_APP)) throw new Error('Run `npm run package:dir` first.');
  const app = await _electron.launch({
    executablePath: path.resolve(PACKAGED_APP),
    args: [...argumentsFor(dataFolder), ...args],
    env,
  });
  const exited = once(app.process(), 'exit');
  const page = await app.firstWindow();
  const electron = await app.evaluateHandle((electron) => electron);
  return driverOf({ page, electron, process: app.process(), exited });
}

/**
 * Gives the page the room that it has on Linux in a window of this size, below the menu bar. The
 * size is emulated, because a real window depends on the screen, its scale and the system's frame.
 */
export const sizePage = (page, width, height) =>
  page.setViewportSize({ width, height: height - MENU_BAR_HEIGHT });

/** What a test does with a running app. `electron.evaluate` runs a function in its main process. */
export function driverOf({ page, electron, process, exited }) {
  return {
    page,
    electron,
    process,
    ...controlsOf(page),

    /** Resolves with the exit code. */
    async quit() {
      // On macOS, app.quit() is the Dock's Quit, which asks while a script runs.
      const end = ({ app, powerMonitor }) =>
        globalThis.process.platform === 'darwin' ? powerMonitor.emit('shutdown') : app.quit();
      await electron.evaluate(end).catch(() => undefined);
      return (await exited)[0];
    },

    /** Makes the next file dialogs answer with this path. */
    answerDialogs: (filePath) =>
      electron.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
      }, filePath),

    chooseMenu: (...labels) =>
      electron.evaluate(({ Menu }, labels) => {
        let item = { submenu: Menu.getApplicationMenu() };
        for (const label of labels) {
          item = item.submenu.items.find((item) => item.label.replace('&', '') === label);
        }
        item.click();
      }, labels),

    clipboard: () => electron.evaluate(({ clipboard }) => clipboard.readText()),
  };
}
