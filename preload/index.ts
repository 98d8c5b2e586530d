import { contextBridge, ipcRenderer, type IpcRendererEvent } from 'electron';
import { channels, eventNames } from './contract';

const requests = Object.keys(channels).map((name) => [
  name,
  (payload: unknown) => ipcRenderer.invoke(name, payload),
]);

const subscriptions = eventNames.map((name) => [
  name,
  (listener: (payload: unknown) => void) => {
    // The event object is held back: it leads to ipcRenderer itself.
    const relay = (_event: IpcRendererEvent, payload: unknown): void => listener(payload);
    ipcRenderer.on(name, relay);
    return () => void ipcRenderer.off(name, relay);
  },
]);

contextBridge.exposeInMainWorld('adu', {
  ...Object.fromEntries(requests),
  on: Object.fromEntries(subscriptions) as unknown,
});
