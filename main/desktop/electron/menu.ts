import {
  app,
  Menu,
  webContents,
  type BrowserWindow,
  type MenuItemConstructorOptions as Item,
  type WebContents,
} from 'electron';
import type { MenuCommand } from '../../../preload/contract';
import { VIEWS } from '../../../preload/contract/names';
import { SIMULATED_PRODUCT_IDS } from '../../simulator/unit';

interface MenuActions {
  tellPage(command: MenuCommand): void;
  /** The three ways to stop do not go through the page, because the page may be busy. */
  allOff(): void;
  stopAll(): void;
  stopScript(): void;
  quit(): void;
  simulate(productId: number): void;
  showRecords(): void;
  copyDiagnostics(): void;
}

const SEPARATOR: Item = { type: 'separator' };

/**
 * Takes Shift+Esc ahead of the page. The menu's accelerator gets a key only once the page has
 * passed it on, which a busy page does late. Neither of them sees a key that is taken here.
 */
function interceptStopKey(page: WebContents, stopAll: () => void): void {
  page.on('before-input-event', (event, { type, key, shift, isAutoRepeat }) => {
    if (type !== 'keyDown' || key !== 'Escape' || !shift) return;
    event.preventDefault();
    if (!isAutoRepeat) stopAll();
  });
}

/** Builds the application menu. The window must exist first, so that Shift+Esc can be hooked. */
export function installMenu(actions: MenuActions): void {
  const isMac = process.platform === 'darwin';
  const only = (condition: boolean, ...items: Item[]): Item[] => (condition ? items : []);
  const item = (label: string, command: MenuCommand, accelerator?: string): Item => ({
    label,
    accelerator,
    click: () => actions.tellPage(command),
  });

  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: app.getVersion(),
    copyright: 'MIT licence. Not affiliated with Ontrak Control Systems.',
  });

  // The `quit` role is not used, as it sends `before-quit`, where only macOS asks the user first.
  const quit: Item = { label: 'Quit', accelerator: 'CmdOrCtrl+Q', click: () => actions.quit() };
  const macApp: Item[] = [
    { role: 'about' },
    SEPARATOR,
    { role: 'hide' },
    { role: 'hideOthers' },
    SEPARATOR,
    quit,
  ];
  const file = [
    item('Open Script…', 'script:open', 'CmdOrCtrl+Shift+O'),
    item('Open Example…', 'script:examples'),
    item('Save Script', 'script:save', 'CmdOrCtrl+S'),
    SEPARATOR,
    item('Save Log as Text…', 'log:text', 'CmdOrCtrl+Shift+S'),
    item('Save Log as CSV…', 'log:csv', 'CmdOrCtrl+E'),
    item('Save Log as Script…', 'log:script'),
    item('Save Log as Python…', 'log:python'),
    item('Clear Log', 'log:clear', 'CmdOrCtrl+K'),
    SEPARATOR,
    item('Earlier Runs', 'script:earlier'),
    { label: 'Show Records Folder', click: () => actions.showRecords() },
    ...only(!isMac, SEPARATOR, quit),
  ];
  const unit = [
    { label: 'Stop All', accelerator: 'Shift+Escape', click: () => actions.stopAll() },
    { label: 'All Off', click: () => actions.allOff() },
    SEPARATOR,
    item('Show List', 'unit:list', 'CmdOrCtrl+L'),
    item('Open', 'unit:open', 'CmdOrCtrl+O'),
    item('Close', 'unit:close', 'CmdOrCtrl+W'),
    SEPARATOR,
    item('Next Unit', 'unit:next', 'Ctrl+Tab'),
    item('Previous Unit', 'unit:previous', 'Ctrl+Shift+Tab'),
    SEPARATOR,
    item('Test This Unit…', 'script:test'),
    item('Run Script', 'script:run', 'CmdOrCtrl+Enter'),
    { label: 'Stop Script', accelerator: 'Shift+F5', click: () => actions.stopScript() },
    {
      label: 'Simulate',
      submenu: SIMULATED_PRODUCT_IDS.map((id) => ({
        label: `ADU${id}`,
        click: () => actions.simulate(id),
      })),
    },
  ];
  const view: Item[] = [
    ...VIEWS.map((name, i) => item(name, `view:${name}`, `CmdOrCtrl+${i + 1}`)),
    SEPARATOR,
    item('Go to Device Command', 'focus:device', 'CmdOrCtrl+D'),
    item('Go to RS232 Text', 'focus:rs232', 'CmdOrCtrl+T'),
    item('Filter Log', 'focus:filter', 'CmdOrCtrl+F'),
    SEPARATOR,
    item('Side Bar', 'fold:sidebar', 'CmdOrCtrl+B'),
    item('Log', 'fold:log', 'CmdOrCtrl+J'),
    SEPARATOR,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'togglefullscreen' },
    { role: 'reload' },
    ...only(!app.isPackaged, { role: 'toggleDevTools' }),
  ];
  const help: Item[] = [
    item('Commands and Script Words', 'view:Reference', 'F1'),
    { label: 'Copy Diagnostics', click: () => actions.copyDiagnostics() },
    ...only(!isMac, SEPARATOR, { role: 'about', label: `About ${app.name}` }),
  ];

  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...only(isMac, { label: app.name, submenu: macApp }),
      { label: '&File', submenu: file },
      { role: 'editMenu' },
      { label: '&Unit', submenu: unit },
      { label: '&View', submenu: view },
      ...only(isMac, { role: 'windowMenu' }),
      { role: 'help', label: '&Help', submenu: help },
    ]),
  );
  for (const page of webContents.getAllWebContents())
    interceptStopKey(page, () => actions.stopAll());
}

/** Electron has no menu for a right click unless it is given one. */
export function installContextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (!isEditable && !selectionText) return;
    const roles = isEditable
      ? (['cut', 'copy', 'paste', 'selectAll'] as const)
      : (['copy'] as const);
    Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window });
  });
}
