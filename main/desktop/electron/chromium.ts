import { app, Menu } from 'electron';

/** Leaves out what a flat page with no network has no use for. Call it before the app is ready. */
export function trimChromium(): void {
  // Or Electron would build a menu of its own first.
  Menu.setApplicationMenu(null);
  // Bench computers (a Pi, a VM, a remote desktop) often have a poor GPU or none.
  app.disableHardwareAcceleration();
  if (process.platform !== 'linux') return;

  const { commandLine } = app;
  // Closing a terminal or logging out signals every process of the app. That takes the one that
  // starts the others, and Chromium aborts if it cannot start a GPU process. So it gets none.
  commandLine.appendSwitch('in-process-gpu');
  // In this process it would otherwise set up OpenGL all the same.
  commandLine.appendSwitch('disable-gpu');
  // One process fewer to start.
  const features = [commandLine.getSwitchValue('enable-features'), 'NetworkServiceInProcess2'];
  commandLine.appendSwitch('enable-features', features.filter(Boolean).join());
}
