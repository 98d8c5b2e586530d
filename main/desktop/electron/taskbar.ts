import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { app, Notification, type BrowserWindow } from 'electron';
import type { Taskbar } from '../run-watch';

/** Windows shows a notification only from the `appId` that the installer has registered. */
const APP_ID = 'io.adu-console.app';
const NOTIFY_LIMIT_MS = 10_000;

/**
 * At the first notification on Windows, Electron points the Start menu's entry at the running file.
 * A portable copy or a checkout would leave a dead entry in place of the installed copy's, so only
 * the copy that has an uninstaller beside it may notify.
 */
function mayNotify(): boolean {
  const uninstaller = path.join(path.dirname(process.execPath), `Uninstall ${app.name}.exe`);
  return process.platform !== 'win32' || existsSync(uninstaller);
}

export function createTaskbar(window: BrowserWindow): Taskbar {
  /** The latest notification is kept, because a garbage-collected one gets no click event. */
  let notification: Notification | undefined;
  if (process.platform === 'win32') app.setAppUserModelId(APP_ID);
  window.on('focus', () => window.flashFrame(false));

  return {
    isWindowInSight: () => window.isDestroyed() || (window.isFocused() && !window.isMinimized()),
    showProgress(fraction) {
      if (!window.isDestroyed()) window.setProgressBar(fraction ?? -1);
    },
    announce(title) {
      window.flashFrame(true);
      if (!mayNotify()) return;
      // If no notification service answers, Electron's call blocks for a minute, which would block
      // Stop All too.
      if (process.platform === 'linux') {
        const words = [`--app-name=${app.name}`, '--icon=adu-console', '--', title];
        execFile('notify-send', words, { timeout: NOTIFY_LIMIT_MS }, () => undefined);
        return;
      }
      notification = new Notification({ title });
      notification.on('click', () => {
        if (window.isMinimized()) window.restore();
        window.focus();
      });
      notification.show();
    },
  };
}
