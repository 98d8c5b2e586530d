/** Resolves after `ms`, or at once on abort. */
export function sleep(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, signal.aborted ? 0 : Math.max(ms, 0));
    signal.addEventListener('abort', wake);
  });
}

/** Starts `task` every `intervalMs` until aborted. A slow run delays the next; none overlap. */
export async function repeatEvery(
  intervalMs: number,
  signal: AbortSignal,
  task: () => Promise<void>,
): Promise<void> {
  let due = performance.now();
  while (!signal.aborted) {
    await task();
    due = Math.max(due + intervalMs, performance.now());
    await sleep(due - performance.now(), signal);
  }
}
