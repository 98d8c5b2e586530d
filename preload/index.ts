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

const askForState = (): Promise<unknown> => ipcRenderer.invoke('publishState', {});

let latest: AppState | undefined;
listen('state', (state) => (latest = state));
// Asked for now, the state is usually here before the page's script. This early, the main process
// may not yet know the page's address and refuse, so a listener that finds none asks again.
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
