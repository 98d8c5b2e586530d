// Starts the desktop app, and wires the `Application` to Electron's window, menu and IPC.

import path from 'node:path';
import { app, Menu, type BrowserWindow } from 'electron';
import { toProblem } from '../../problem';
import type { HidTransport } from '../../transport/hid-transport';
import { Application } from '../application';
import { diagnosticsOf } from '../diagnostics';
import { createDispatch, type Dispatch } from '../dispatch';
import { Publisher } from '../publisher';
import { watchRuns } from '../run-watch';
import { unitsToSimulate } from '../simulate-flag';
import { stateOf } from '../state';
import { createChecker } from './checker';
import { answerRequests, sendEvent } from './ipc';
import { createSleepGuard, handleShutdownEvents } from './lifecycle';
import { installContextMenu, installMenu } from './menu';
import { registerPageScheme, servePage } from './page';
import { createSystem } from './system';
import { createTaskbar } from './taskbar';
import { createWindow } from './window';

/** This must be called before the app is ready. */
function configureChromium(): void {
  // Without this, Electron would first build a default menu.
  Menu.setApplicationMenu(null);
  // Bench computers (a Pi, a VM, a remote desktop) often have a poor GPU or none.
  app.disableHardwareAcceleration();
  if (process.platform !== 'linux') return;

  // Closing a terminal or logging out signals every process of the app, and a script's clean-up
  // must outlast that. By default, Chromium aborts once it has lost its GPU process a few times.
  app.commandLine.appendSwitch('disable-gpu-process-crash-limit');
  // Chromium could not restart a sandboxed GPU process, as the process that forks it has gone too.
  // `in-process-gpu` is no alternative, because the app then hangs on quitting under Wayland.
  app.commandLine.appendSwitch('disable-gpu-sandbox');
}

export async function runDesktop(hardware: HidTransport, buildFolder: string): Promise<void> {
  if (!app.requestSingleInstanceLock()) {
    app.quit();
    return;
  }
  registerPageScheme();
  configureChromium();

  const publisher = new Publisher();
  const application = new Application({
    hardware,
    settingsPath: path.join(app.getPath('userData'), 'settings.json'),
    system: createSystem(() => window),
    checkScript: createChecker(),
    onChange: () => publisher.soon(),
  });
  const dispatch = createDispatch(application, () => publisher.now());
  plugSimulatedUnits(application, process.argv);
  application.units.attached.watch();

  await Promise.all([application.settings.load(), app.whenReady()]);
  servePage(path.join(buildFolder, 'renderer'));
  const window: BrowserWindow = createWindow(
    path.join(buildFolder, 'preload/index.cjs'),
    application.settings,
  );
  const selectedId = (): number => application.selection.workspace?.unit.id ?? 0;
  // The menu is built after the window, so that the page's process starts in the meantime.
  installMenu({
    tellPage: (command) => sendEvent(window, 'menu', command),
    allOff: () => void dispatch('allOff', { unitId: selectedId() }),
    stopScript: () => void dispatch('controlScript', { unitId: selectedId(), command: 'stop' }),
    stopAll: () => void dispatch('stopAll', {}),
    quit: () => window.close(),
    simulate: (productId) => void dispatch('simulate', { productId }),
    showRecords: () => void showRecords(application, dispatch),
    copyDiagnostics: () => void copyDiagnostics(application, hardware),
  });
  answerRequests(window, dispatch);
  installContextMenu(window);
  handleShutdownEvents(application, window);
  publisher.subscribe(() => sendEvent(window, 'state', stateOf(application)));
  publisher.subscribe(createSleepGuard(application));
  publisher.subscribe(watchRuns(() => application.workspaces, createTaskbar(window)));
  void application.records.tellOfUnseenRuns();

  app.on('second-instance', (_event, argv) => {
    if (window.isDestroyed()) return;
    plugSimulatedUnits(application, argv);
    if (window.isMinimized()) window.restore();
    window.focus();
  });
}

function plugSimulatedUnits(application: Application, argv: readonly string[]): void {
  try {
    for (const { productId, serial } of unitsToSimulate(argv))
      application.simulator.plug(productId, serial);
  } catch (error) {
    application.notify('simulate', `--simulate: ${toProblem(error).message}`);
  }
}

async function showRecords(application: Application, dispatch: Dispatch): Promise<void> {
  const result = await dispatch('showRecords', {});
  if (!result.ok) application.notify('records-folder', result.problem.message);
}

async function copyDiagnostics(application: Application, { driver }: HidTransport): Promise<void> {
  application.system.copy(await diagnosticsOf(application, driver, app.getVersion()));
  application.notify(
    'diagnostics',
    'The diagnostics are on the clipboard, ready for a bug report.',
  );
}
