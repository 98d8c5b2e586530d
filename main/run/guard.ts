import { now } from '../clock/clock';
import { replyOf } from '../connection/exchange';
import { toProblem } from '../problem';
import { deviceRequest } from '../protocol/request';
import { WATCHDOG_ID, WATCHDOG_MS } from '../protocol/rows/settings';
import { formatDuration } from '../protocol/text';
import type { Activity } from '../unit/activity';
import { keepWatchdogFed } from '../unit/watchdog-feeding';

/** A read that goes out this near to a timed command could delay it. */
const CLEARANCE_MS = 50;
/** The unit's clock may be fast, so a silence of this share of the watchdog's time may fire it. */
const RISKY_SHARE = 0.9;

/**
 * Carries out a script's `watchdog` line: arms the unit's watchdog, feeds it, and sets it back.
 *
 * Under `watchdog 1 s`, a `pulse K0 50 s` sends SK0, then WD every 333 ms, then RK0. If the program
 * dies meanwhile, the unit opens K0 within a second. If the computer only stalls for that long, the
 * guard finds the silence afterwards and stops the run, since the watchdog has turned itself off.
 */
export class Guard {
  /** Whether the watchdog was armed, and has not lapsed since. */
  hasHeld = false;
  /** Why the watchdog is not guarding the run, if it should be and is not. */
  lapse?: string;
  /** Aborted by a lapse, a loss or Give Up. After any of them no step may close a relay. */
  readonly ended: AbortSignal;
  readonly #lapsed = new AbortController();
  /** The setting that the watchdog had before the run. */
  #found?: string;
  readonly #feeding = new AbortController();

  /** `dueAt` gives the time of the script's next command, if it is waiting for one. */
  constructor(
    private readonly activity: Activity,
    private readonly timeMs: number,
    private readonly dueAt: () => number,
  ) {
    this.ended = AbortSignal.any([activity.cut, this.#lapsed.signal]);
  }

  /** Arms the watchdog and starts feeding it. Stops the run if the unit does not confirm that. */
  async arm(): Promise<void> {
    const { activity, timeMs } = this;
    try {
      this.#found = await this.#send(WATCHDOG_ID);
      await this.#send(WATCHDOG_ID + String(WATCHDOG_MS.findIndex((ms) => ms === timeMs)));
      await this.#send(WATCHDOG_ID);
      this.hasHeld = activity.unit.watchdog.guardMs === timeMs;
      if (!this.hasHeld) this.#fail('The watchdog could not be armed: the unit did not take it.');
    } catch (error) {
      this.#fail(`The watchdog could not be armed. ${toProblem(error).message}`);
    }
    activity.unit.on('traffic', this.holds);
    void keepWatchdogFed(activity, this.#feeding.signal, (_, fedAt) => this.#feedAt(fedAt));
  }

  /** Whether the watchdog has been armed all along. If it has not, the run is stopped. */
  readonly holds = (): boolean => {
    const { guardMs, fedAt, wentUnfed, hasRunOut } = this.activity.unit.watchdog;
    if (wentUnfed || now() - fedAt >= this.timeMs * RISKY_SHARE) {
      const effect = `${hasRunOut ? 'ran' : 'may have run'} out and opened every relay`;
      const time = formatDuration(this.timeMs);
      this.#fail(`The watchdog ${effect}: the computer stalled for about ${time} or more.`);
    } else if (guardMs !== this.timeMs) {
      this.#fail('The watchdog lost its setting: another command, or a reset, changed it.');
    }
    return this.lapse === undefined;
  };

  /**
   * Stops feeding, and restores the earlier setting. If the run can still pass, this first reads WD
   * to make sure that the run was guarded to its end.
   */
  async release(canPass: boolean): Promise<void> {
    const { unit, cut } = this.activity;
    if (canPass && this.holds()) {
      await this.#send(WATCHDOG_ID).catch((error: unknown) => {
        this.#fail(`The watchdog could not be read. ${toProblem(error).message}`);
      });
    }
    this.holds();
    this.#feeding.abort();
    unit.off('traffic', this.holds);
    if (cut.aborted) {
      // The clean-up was given up, so the watchdog is left to fire, and Live must not feed it.
      const readers = unit.activities.filter(({ work }) => work.role === 'reads');
      for (const reader of readers)
        reader.stop('It would keep the watchdog from opening the relays.');
    } else if (this.#found !== undefined) {
      // A write fails only when the unit is lost, which the run reports.
      await this.#send(WATCHDOG_ID + this.#found).catch(() => undefined);
    }
  }

  /** When to feed next. A feed that could delay a timed command is put off a little. */
  #feedAt(fedAt: number): number {
    const [feedAt, dueAt] = [fedAt + this.timeMs / 3, this.dueAt()];
    const isInTheWay = Math.abs(dueAt - Math.max(feedAt, now())) < CLEARANCE_MS;
    return isInTheWay ? Math.min(dueAt + CLEARANCE_MS, feedAt + this.timeMs / 3) : feedAt;
  }

  async #send(text: string): Promise<string | undefined> {
    const { unit, cut } = this.activity;
    const request = deviceRequest(unit.model, text);
    return replyOf(request, await this.activity.send(request, 'script', { signal: cut }))?.text;
  }

  #fail(reason: string): void {
    // After a loss or Give Up, the run already has a reason for ending.
    if (this.ended.aborted) return;
    [this.lapse, this.hasHeld] = [reason, false];
    this.#lapsed.abort('The watchdog is not guarding the run.');
    this.activity.stop(reason);
  }
}
