import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import { channels, type ChannelName, type Events } from '../../../preload/contract';
import type { Dispatch } from '../dispatch';
import { PAGE_URL } from './page';

function isFromPage({ sender, senderFrame }: IpcMainInvokeEvent, window: BrowserWindow): boolean {
  return (
    sender === window.webContents && senderFrame?.parent === null && senderFrame.url === PAGE_URL
  );
}

export function answerRequests(window: BrowserWindow, dispatch: Dispatch): void {
  for (const name of Object.keys(channels) as ChannelName[]) {
    ipcMain.handle(name, (event, payload: unknown) => {
      // A request can still be on its way as the app exits.
      if (window.isDestroyed()) return undefined;
      if (!isFromPage(event, window)) throw new Error(`Refused ${name} from an unknown sender`);
      return dispatch(name, payload);
    });
  }
}

/** Skips a page that has crashed. It misses nothing, as it asks for the state when it reloads. */
export function sendEvent<Name extends keyof Events>(
  window: BrowserWindow,
  name: Name,
  payload: Events[Name],
): void {
  if (!window.isDestroyed() && !window.webContents.isCrashed())
    window.webContents.send(name, payload);
}
