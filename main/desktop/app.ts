import path from 'node:path';
import { app, type BrowserWindow } from 'electron';
import { toProblem } from '../problem';
import type { HidTransport } from '../transport/hid-transport';
import { Desk } from './desk';
import { diagnosticsOf } from './diagnostics';
import { createDispatch } from './dispatch';
import { answerRequests, sendEvent } from './ipc';
import { closeUnitsOnQuit, createSleepGuard, followSleep } from './lifecycle';
import { installContextMenu, installMenu } from './menu';
import { registerPageScheme, servePage } from './page';
import { Publisher } from './publisher';
import { createShell } from './shell';
import { unitsToSimulate } from './simulate-flag';
import { stateOf } from './state';
import { createWindow } from './window';

export async function runDesktop(hardware: HidTransport, buildFolder: string): Promise<void> {
  if (!app.requestSingleInstanceLock()) {
    app.quit();
    return;
  }
  registerPageScheme();
  // The page is flat, and bench computers (a Pi, a VM, a remote desktop) often have a poor GPU or none.
  app.disableHardwareAcceleration();

  const publisher = new Publisher();
  const desk = new Desk({
    hardware,
    settingsPath: path.join(app.getPath('userData'), 'settings.json'),
    shell: createShell(() => window),
    onChange: () => publisher.soon(),
  });
  const dispatch = createDispatch(desk, () => publisher.now());
  plugSimulatedUnits(desk, process.argv);
  desk.workbench.start();
  closeUnitsOnQuit(desk);

  await Promise.all([desk.settings.load(), app.whenReady()]);
  servePage(path.join(buildFolder, 'renderer'));
  installMenu({
    tellPage: (command) => sendEvent(window, 'menu', command),
    simulate: (productId) => void dispatch('simulate', { productId }),
    copyDiagnostics: () => void copyDiagnostics(desk, hardware),
  });
  const window: BrowserWindow = createWindow(
    path.join(buildFolder, 'preload/index.cjs'),
    desk.settings,
  );
  answerRequests(window, dispatch);
  installContextMenu(window);
  followSleep(desk);
  publisher.subscribe(() => sendEvent(window, 'state', stateOf(desk)));
  publisher.subscribe(createSleepGuard(desk));

  app.on('second-instance', (_event, argv) => {
    if (window.isDestroyed()) return;
    plugSimulatedUnits(desk, argv);
    if (window.isMinimized()) window.restore();
    window.focus();
  });
}

function plugSimulatedUnits(desk: Desk, argv: readonly string[]): void {
  try {
    for (const { productId, serial } of unitsToSimulate(argv))
      desk.workbench.simulator.plug(productId, serial);
  } catch (error) {
    desk.notify('simulate', `--simulate: ${toProblem(error).message}`);
  }
}

async function copyDiagnostics(desk: Desk, { driver }: HidTransport): Promise<void> {
  desk.shell.copy(await diagnosticsOf(desk, driver, app.getVersion()));
  desk.notify('diagnostics', 'The diagnostics are on the clipboard, ready for a bug report.');
}
