import { constants } from 'node:os';

// All that end a process by default, less the faults, after which no code can safely run. SIGTRAP
// is one: on arm64 it is how V8 crashes, and with a handler it would spin instead.
const ENDING =
  `SIGINT SIGTERM SIGHUP SIGBREAK SIGQUIT SIGABRT SIGALRM SIGIO SIGPROF SIGPWR SIGSTKFLT
  SIGSYS SIGUSR1 SIGUSR2 SIGVTALRM SIGXCPU`.split(/\s+/) as NodeJS.Signals[];

const DUMPS_CORE: readonly NodeJS.Signals[] = ['SIGQUIT', 'SIGABRT', 'SIGSYS', 'SIGXCPU'];

/** Takes over those that this system has. Repeats are heard too, so that none ends the process. */
export function onEndingSignal(listener: (name: NodeJS.Signals) => void): void {
  for (const name of ENDING) {
    if (name in constants.signals) process.on(name, () => listener(name));
  }
}

/** Whether a parent can be shown, with no core dump, that this signal ended the process. */
export const canDieOf = (name: NodeJS.Signals): boolean =>
  process.platform !== 'win32' && !DUMPS_CORE.includes(name);

/**
 * Lets the signal end the process, as it does by default, or else SIGTERM. That is also the one way
 * out while a USB scan or a write hangs, since an exit waits for the thread that is in it.
 */
export function endBySignal(name: NodeJS.Signals): void {
  const raised = canDieOf(name) ? name : 'SIGTERM';
  process.removeAllListeners(raised);
  process.kill(process.pid, raised);
}
