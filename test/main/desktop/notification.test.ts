import fs from 'node:fs';
import path from 'node:path';
import { Notification } from 'electron';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createTaskbar } from '../../../main/desktop/electron/taskbar';
import { scratchFolder } from '../../support/folder';

vi.mock('electron', () => ({
  app: { name: 'ADU Console', setAppUserModelId() {} },
  Notification: vi.fn(function () {
    return { on() {}, show() {} };
  }),
}));

test.each([
  ['the installed copy on Windows', 'win32', ['Uninstall ADU Console.exe'], 1],
  ['a portable copy on Windows', 'win32', [], 0],
  ['the macOS app', 'darwin', [], 1],
])('%s flashes its icon, and notifies only if that is harmless', (_, platform, files, count) => {
  const folder = scratchFolder();
  for (const name of files) fs.writeFileSync(path.join(folder, name), '');
  const window = { on() {}, flashFrame: vi.fn() };
  Notification.mockClear();
  vi.stubGlobal('process', { ...process, platform, execPath: path.join(folder, 'app') });
  onTestFinished(() => vi.unstubAllGlobals());

  createTaskbar(window).announce('Passed');
  expect(window.flashFrame).toHaveBeenCalledWith(true);
  expect(Notification).toHaveBeenCalledTimes(count);
});
