// The preload script. It gives the page `window.adu`: a function for each channel, and `on`.

import { contextBridge, ipcRenderer } from 'electron';
import type { AppState, Events, Subscriptions } from './contract';

/** The build fills in the channels' names, so that this script need not bundle their schemas. */
declare const CHANNEL_NAMES: string[];

const requests = CHANNEL_NAMES.map((name) => [
  name,
  (payload: unknown) => ipcRenderer.invoke(name, payload),
]);

function listen<Name extends keyof Events>(
  name: Name,
  listener: (payload: Events[Name]) => void,
): void {
  // The page is not given the event object, because that would expose ipcRenderer itself.
  ipcRenderer.on(name, (_event, payload: Events[Name]) => listener(payload));
}

const askForState = (): Promise<unknown> => ipcRenderer.invoke('publishState', {});

let latest: AppState | undefined;
listen('state', (state) => (latest = state));
// Asking now means that the state usually arrives before the page's script runs. This early, the
// main process may not know the page's address and may refuse, so `on.state` asks again.
askForState().catch(() => undefined);

const on: Subscriptions = {
  state(listener) {
    listen('state', listener);
    if (latest) listener(latest);
    else void askForState();
  },
  menu: (listener) => listen('menu', listener),
};

contextBridge.exposeInMainWorld('adu', { ...Object.fromEntries(requests), on });
