/** A timer can be this late: Windows ticks every 15.6 ms, and libuv rounds to a millisecond. */
export const TIMER_SLACK_MS = process.platform === 'win32' ? 17 : 2;

/** Gives milliseconds on a monotonic clock. All waits, rates and durations use it. */
export const now = (): number => performance.now();

/**
 * Resolves at `time`, never before, or at once on abort. A timer can overshoot, so with `isExact`
 * the last TIMER_SLACK_MS are spent polling the clock on each turn of the event loop.
 */
export function sleepUntil(time: number, signal?: AbortSignal, isExact = false): Promise<void> {
  return new Promise((resolve) => {
    let timer: NodeJS.Timeout | undefined;
    let turn: NodeJS.Immediate | undefined;
    const check = (): void => {
      const left = time - now();
      const coarse = isExact ? Math.floor(left - TIMER_SLACK_MS) : Math.ceil(left);
      if (left <= 0 || signal?.aborted) {
        clearTimeout(timer);
        clearImmediate(turn);
        signal?.removeEventListener('abort', check);
        resolve();
      } else if (coarse > 0) {
        timer = setTimeout(check, coarse);
      } else {
        turn = setImmediate(check);
      }
    };
    signal?.addEventListener('abort', check);
    check();
  });
}

export const sleep = (ms: number, signal?: AbortSignal): Promise<void> =>
  sleepUntil(now() + ms, signal);

export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener('abort', () => resolve(), { once: true });
  });
}

/** Waits up to `ms` for `work` to settle, and says whether it did. */
export async function settlesWithin(ms: number, work: Promise<unknown>): Promise<boolean> {
  const settled = new AbortController();
  const wake = (): void => settled.abort();
  work.then(wake, wake);
  await sleep(ms, settled.signal);
  return settled.signal.aborted;
}
