// A worker runs many test files in turn, because a new process for each file would take longer than
// most files' tests. Vitest runs this with each file, so that the next one inherits no module's
// state, no timer, no listener on the process or the window, and no faked clock or global.
import { afterAll, vi } from 'vitest';

const listeners = new Map(process.eventNames().map((name) => [name, process.rawListeners(name)]));
const listenOnWindow = globalThis.window && vi.spyOn(window, 'addEventListener');
const realFunctions = { setTimeout, setInterval };
const timers = [];

for (const [name, start] of Object.entries(realFunctions)) {
  globalThis[name] = new Proxy(start, {
    apply(target, self, args) {
      const timer = target(...args);
      timers.push(timer);
      return timer;
    },
  });
}

// This hook is registered first, so it runs after those of the test file.
afterAll(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
  Object.assign(globalThis, realFunctions);
  for (const timer of timers) clearTimeout(timer);
  for (const name of process.eventNames()) {
    for (const listener of process.rawListeners(name)) {
      if (!listeners.get(name)?.includes(listener)) process.off(name, listener);
    }
  }
  for (const args of listenOnWindow?.mock.calls ?? []) window.removeEventListener(...args);
  vi.resetModules();
});
