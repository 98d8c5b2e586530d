import { now, sleep } from '../clock/clock';
import { AduError } from '../problem';
import type { Transport } from '../transport/transport';
import type { Unit } from './unit';

export const WAIT_SECONDS = 5;
const RETRY_MS = 25;

/** Waits for work that can hang, such as a USB scan, but rejects at once if `signal` is aborted. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(new AduError('cancelled', 'Interrupted. Nothing was sent.'));
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).then(() => signal.removeEventListener('abort', abort));
  });
}

/** Opens the unit, waiting up to `waitMs` for another program to let go of it. */
export async function openWhenFree(
  unit: Unit,
  transport: Transport,
  waitMs: number,
  signal = new AbortController().signal,
): Promise<void> {
  for (const end = now() + waitMs; ;) {
    try {
      await unlessAborted(unit.connect(transport), signal);
      return;
    } catch (error) {
      if (!(error instanceof AduError && error.code === 'in-use' && now() < end)) throw error;
    }
    await sleep(RETRY_MS);
  }
}
