import { app, Menu } from 'electron';

/** Call it before the app is ready. */
export function configureChromium(): void {
  // Or Electron would build a menu of its own first.
  Menu.setApplicationMenu(null);
  // Bench computers (a Pi, a VM, a remote desktop) often have a poor GPU or none.
  app.disableHardwareAcceleration();
  if (process.platform !== 'linux') return;

  // Closing a terminal or logging out signals every process of the app, and a script's clean-up
  // must outlast that. Chromium aborts once it has lost its GPU process a few times,
  app.commandLine.appendSwitch('disable-gpu-process-crash-limit');
  // and could never start a sandboxed one again, as the process that forks those has gone too.
  // Having none, by `in-process-gpu`, is no way out: the app then hangs on quitting under Wayland.
  app.commandLine.appendSwitch('disable-gpu-sandbox');
}
