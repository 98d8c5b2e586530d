import { app, powerMonitor, powerSaveBlocker } from 'electron';
import type { Desk } from './desk';

/** A unit that is stuck must not keep the app from quitting. */
const QUIT_LIMIT_MS = 5000;

export function closeUnitsOnQuit(desk: Desk): void {
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    const exit = (): void => app.exit();
    setTimeout(exit, QUIT_LIMIT_MS);
    desk.shutDown().then(exit, exit);
  });
}

export function followSleep({ workbench }: Desk): void {
  powerMonitor.on('suspend', () => void workbench.suspend());
  powerMonitor.on('resume', () => void workbench.resume());
}

/** While work is going, idle sleep would reset the relays, and App Nap would slow the timers. */
export function createSleepGuard({ workbench }: Desk): () => void {
  let blocker: number | undefined;
  return () => {
    const isBusy = workbench.sessions.some(({ activities }) => activities.length > 0);
    if (isBusy) {
      blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    } else if (blocker !== undefined) {
      powerSaveBlocker.stop(blocker);
      blocker = undefined;
    }
  };
}
