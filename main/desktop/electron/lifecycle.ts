import { app, powerMonitor, powerSaveBlocker, type BrowserWindow } from 'electron';
import { REASONS } from '../../unit/reasons';
import { endBySignal, onEndingSignal } from '../../unit/signals';
import type { Application } from '../application';

/** Windows goes into Modern Standby when the display turns off, whatever an app has asked for. */
const KEEP_AWAKE =
  process.platform === 'win32' ? 'prevent-display-sleep' : 'prevent-app-suspension';

interface CancellableEvent {
  preventDefault(): void;
}

/**
 * Intercepts each way in which Electron can end, and quits through `Shutdown` instead, which keeps
 * the window open until all clean-up is done. Call this once the app is ready, by when Electron has
 * set its own signal handlers.
 */
export function handleShutdownEvents(
  { shutdown, units }: Application,
  window: BrowserWindow,
): void {
  const quitFor = (reason: string) => (event?: CancellableEvent) => {
    event?.preventDefault();
    void shutdown.quit(reason);
  };

  const quitByHand = (event: CancellableEvent): void => {
    event.preventDefault();
    void shutdown.askToQuit().then(() => {
      if (!shutdown.question) return;
      if (window.isMinimized()) window.restore();
      // The window must show its question, and may be hidden or behind another app.
      window.show();
    });
  };

  window.on('close', quitByHand);
  app.on('before-quit', (event) => {
    // On macOS this event comes from Quit in the Dock or the app switcher. At a logout, the
    // `shutdown` event has come first and has left nothing to ask about.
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

/**
 * Keeps the computer awake while any activity runs: idle sleep would reset the relays, and App Nap
 * would slow the timers. Call the returned function whenever the state changes.
 */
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
