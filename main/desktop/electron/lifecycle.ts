import { app, powerMonitor, powerSaveBlocker, type BrowserWindow } from 'electron';
import { REASONS } from '../../unit/reasons';
import { endBySignal, onEndingSignal } from '../../unit/signals';
import type { Application } from '../application';

/** Windows goes into Modern Standby when the display turns off, whatever an app has asked for. */
const KEEP_AWAKE =
  process.platform === 'win32' ? 'prevent-display-sleep' : 'prevent-app-suspension';

interface Refusable {
  preventDefault(): void;
}

/**
 * Refuses each of Electron's ways to end, and quits through the application, which keeps the window
 * open until all clean-up is done. Call it once the app is ready, when Electron has set its own
 * signal handlers.
 */
export function handleShutdownEvents(
  { shutdown, units }: Application,
  window: BrowserWindow,
): void {
  const quitFor = (reason: string) => (event?: Refusable) => {
    event?.preventDefault();
    void shutdown.quit(reason);
  };

  const quitByHand = (event: Refusable): void => {
    event.preventDefault();
    void shutdown.askToQuit().then(() => {
      if (!shutdown.question) return;
      if (window.isMinimized()) window.restore();
      // It may be hidden, or behind another app.
      window.show();
    });
  };

  window.on('close', quitByHand);
  app.on('before-quit', (event) => {
    // On macOS this is Quit in the Dock or the app switcher. At a logout `shutdown` has come first,
    // and has left nothing to ask about.
    if (process.platform === 'darwin') quitByHand(event);
    else quitFor(REASONS.quit)(event);
  });
  onEndingSignal((name) => quitFor(REASONS.signal(name))());
  // Linux and macOS tell the power monitor. Windows tells the window, and sends no `before-quit`.
  powerMonitor.on('shutdown', quitFor(REASONS.systemEnd));
  window.on('query-session-end', quitFor(REASONS.systemEnd));
  window.on('session-end', () => quitFor(REASONS.systemEnd)());

  app.on('quit', () => {
    if (units.attached.hardware.isScanning) endBySignal('SIGTERM');
  });

  powerMonitor.on('suspend', () => void units.suspend());
  powerMonitor.on('resume', () => void units.resume());
}

/** While work is going, idle sleep would reset the relays, and App Nap would slow the timers. */
export function createSleepGuard(application: Application): () => void {
  let blocker: number | undefined;
  return () => {
    if (application.activities.length > 0) {
      blocker ??= powerSaveBlocker.start(KEEP_AWAKE);
    } else if (blocker !== undefined) {
      powerSaveBlocker.stop(blocker);
      blocker = undefined;
    }
  };
}
