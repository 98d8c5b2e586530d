import { contextBridge, ipcRenderer } from 'electron';
import type { AppState, Events, Subscriptions } from './contract';

/** The names of the contract's channels. The build puts them in, which leaves the schemas out. */
declare const CHANNEL_NAMES: string[];

const requests = CHANNEL_NAMES.map((name) => [
  name,
  (payload: unknown) => ipcRenderer.invoke(name, payload),
]);

function listen<Name extends keyof Events>(
  name: Name,
  listener: (payload: Events[Name]) => void,
): void {
  // The event object is held back: it leads to ipcRenderer itself.
  ipcRenderer.on(name, (_event, payload: Events[Name]) => listener(payload));
}

// Asked for now, the state is here by the time that the page's script has loaded.
let latest: AppState | undefined;
listen('state', (state) => (latest = state));
void ipcRenderer.invoke('publishState', {});

const on: Subscriptions = {
  state(listener) {
    listen('state', listener);
    if (latest) listener(latest);
  },
  menu: (listener) => listen('menu', listener),
};

contextBridge.exposeInMainWorld('adu', { ...Object.fromEntries(requests), on });
