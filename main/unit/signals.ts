// Handles the process signals that end a program, so that clean-up can run before it ends.

import { constants } from 'node:os';

// These signals end a process by default. Faults are left out, since no code can safely run after
// one. SIGTRAP counts as a fault: V8 crashes with it on arm64, and would spin if it were handled.
const ENDING =
  `SIGINT SIGTERM SIGHUP SIGBREAK SIGQUIT SIGABRT SIGALRM SIGIO SIGPROF SIGPWR SIGSTKFLT
  SIGSYS SIGUSR1 SIGUSR2 SIGVTALRM SIGXCPU`.split(/\s+/) as NodeJS.Signals[];

const DUMPS_CORE: readonly NodeJS.Signals[] = ['SIGQUIT', 'SIGABRT', 'SIGSYS', 'SIGXCPU'];

/** Handles each ending signal that this system has. A repeat is handled too, and ends nothing. */
export function onEndingSignal(listener: (name: NodeJS.Signals) => void): void {
  for (const name of ENDING) {
    if (name in constants.signals) process.on(name, () => listener(name));
  }
}

/** Whether the process can end by this signal, for its parent to see, without dumping core. */
export const canDieOf = (name: NodeJS.Signals): boolean =>
  process.platform !== 'win32' && !DUMPS_CORE.includes(name);

/**
 * Ends the process by this signal, or by SIGTERM if `canDieOf` rules it out. This is also the only
 * way out while a USB scan or a write hangs, since an ordinary exit waits for that thread.
 */
export function endBySignal(name: NodeJS.Signals): void {
  const raised = canDieOf(name) ? name : 'SIGTERM';
  process.removeAllListeners(raised);
  process.kill(process.pid, raised);
}
