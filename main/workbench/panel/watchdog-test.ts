import type { Traffic } from '../../connection/exchange';
import { AduError } from '../../problem';
import { silenceToExpire, WATCHDOG_ID } from '../../protocol/rows/settings';
import { listOf, showControls } from '../../protocol/text';
import { sleep } from '../sleep';
import type { UnitAccess } from '../unit-access';
import type { Panel } from './panel';
import type { Readings } from './readings';

export interface WatchdogVerdict {
  outcome: 'fired' | 'failed' | 'abandoned';
  message: string;
}

export interface WatchdogTestView {
  isRunning: boolean;
  secondsLeft?: number;
  verdict?: WatchdogVerdict;
}

/** Lets the watchdog run out on purpose, and reports whether it did its job. */
export class WatchdogTest {
  /** Whether the silence is over, and this test is reading its own result. */
  isChecking = false;
  #run?: AbortController;
  #secondsLeft?: number;
  #verdict?: WatchdogVerdict;

  constructor(
    private readonly access: UnitAccess,
    private readonly panel: Panel,
    private readonly readings: Readings,
  ) {}

  get view(): WatchdogTestView {
    const isRunning = this.#run !== undefined;
    return { isRunning, secondsLeft: this.#secondsLeft, verdict: this.#verdict };
  }

  async run(): Promise<void> {
    if (this.#run) return;
    const { signal } = (this.#run = new AbortController());
    this.#verdict = undefined;
    const resumePolling = this.panel.holdPolling();
    try {
      const verdict = await this.#test(signal);
      this.#verdict ??= verdict;
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      this.#run = this.#secondsLeft = undefined;
      this.isChecking = false;
      resumePolling();
    }
  }

  abandon(reason: string): void {
    if (!this.#run) return;
    this.#verdict ??= { outcome: 'abandoned', message: `Test abandoned: ${reason}` };
    this.#run.abort();
  }

  /** The user's own commands still go out, but any of them spoils the silence. */
  observe(traffic: Traffic): void {
    if (traffic.kind === 'sent' && this.#secondsLeft !== undefined) {
      this.abandon(`${showControls(traffic.text)} fed the watchdog.`);
    }
  }

  async #test(signal: AbortSignal): Promise<WatchdogVerdict> {
    const relays = this.panel.controls.filter(({ kind }) => kind === 'relay').map(({ id }) => id);
    const readState = async (): Promise<string[]> => {
      await this.panel.read([WATCHDOG_ID, ...relays], signal);
      return relays.filter((id) => this.readings.get(id)?.value);
    };

    const closedBefore = await readState();
    const { watchdogMs } = this.readings;
    if (!watchdogMs) {
      throw new AduError('invalid', 'The watchdog is off. Choose a time for it, then test it.');
    }
    const quietMs = silenceToExpire(watchdogMs);
    await this.#countDown(quietMs, signal);
    this.isChecking = true;
    const closedAfter = await readState();
    return judge(this.readings.watchdogMs === 0, closedBefore, closedAfter, quietMs);
  }

  async #countDown(ms: number, signal: AbortSignal): Promise<void> {
    const end = performance.now() + ms;
    for (let left = ms; left > 0 && !signal.aborted; left = end - performance.now()) {
      this.#secondsLeft = Math.ceil(left / 1000);
      this.access.changed();
      await sleep(left - (this.#secondsLeft - 1) * 1000, signal);
    }
    this.#secondsLeft = undefined;
  }
}

function judge(
  isOff: boolean,
  closedBefore: string[],
  closedAfter: string[],
  quietMs: number,
): WatchdogVerdict {
  if (!isOff) {
    const message = `The watchdog did not fire: it is still armed after ${quietMs / 1000} s of silence. Check that no other program is using the unit.`;
    return { outcome: 'failed', message };
  }
  if (closedAfter.length > 0) {
    const message = `The watchdog expired, but ${listOf(closedAfter)} stayed closed. Do not rely on this unit.`;
    return { outcome: 'failed', message };
  }
  const relays = closedBefore.length
    ? `${listOf(closedBefore)} opened`
    : 'no relay had been closed, so none was seen to open';
  return { outcome: 'fired', message: `The watchdog fired: WD reads 0, and ${relays}.` };
}
