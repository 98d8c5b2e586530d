import { BrowserWindow, nativeTheme, screen } from 'electron';
import icon from '../../../assets/icons/icon-48.png?asset';
import type { SettingsStore } from '../settings/store';
import { PAGE_URL } from './page';

/** A page that crashes as it loads is retried at a pace that leaves the computer usable. */
const CRASH_LOOP_MS = 3000;

export function createWindow(preload: string, settings: SettingsStore): BrowserWindow {
  const { width, height, isMaximized } = settings.current.window;
  const { workAreaSize } = screen.getPrimaryDisplay();
  const window = new BrowserWindow({
    width: Math.min(width, workAreaSize.width),
    height: Math.min(height, workAreaSize.height),
    minWidth: 800,
    minHeight: 440,
    // Windows and macOS take the icon from the package.
    icon: process.platform === 'linux' ? icon : undefined,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#15191d' : '#eef1f3',
    webPreferences: {
      preload,
      sandbox: true,
      contextIsolation: true,
      spellcheck: false,
      v8CacheOptions: 'bypassHeatCheck',
    },
  });
  if (isMaximized) window.maximize();
  const rememberSize = (): void => {
    const { width, height } = window.getNormalBounds();
    settings.update({ window: { width, height, isMaximized: window.isMaximized() } });
  };
  window.on('resize', rememberSize).on('maximize', rememberSize).on('unmaximize', rememberSize);

  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => {
    if (event.url !== PAGE_URL) event.preventDefault();
  });
  reloadAfterCrashes(window);
  // A load fails only when a reload or a quit overtakes it.
  window.loadURL(PAGE_URL).catch(() => undefined);
  return window;
}

function reloadAfterCrashes(window: BrowserWindow): void {
  let lastCrash = -Infinity;
  window.webContents.on('render-process-gone', () => {
    const delay = performance.now() - lastCrash < CRASH_LOOP_MS ? CRASH_LOOP_MS : 0;
    lastCrash = performance.now() + delay;
    setTimeout(() => {
      if (!window.isDestroyed()) window.reload();
    }, delay);
  });
}
