// The two ways in which the window learns that relays have opened though nothing here opened them:
// the watchdog's time passes, or a read finds them open.
import { now } from '../clock/clock';
import { Deadline } from '../clock/deadline';
import { controlsOf } from '../protocol/controls';
import type { Model } from '../protocol/model';
import { WATCHDOG_ID } from '../protocol/rows/settings';
import { listOf } from '../protocol/text';
import type { Watchdog } from '../unit/watchdog';

/** Calls back once each time that the watchdog runs out. It sends nothing to find out. */
export class ExpiryTimer {
  readonly #deadline = new Deadline(() => this.update());
  #hadRunOut = false;

  constructor(
    private readonly watchdog: Watchdog,
    private readonly onExpiry: () => void,
  ) {}

  /** Call this after any traffic, and after a disconnection. */
  update(): void {
    const { guardMs, fedAt, hasRunOut } = this.watchdog;
    if (guardMs > 0) this.#deadline.start(Math.ceil(fedAt + guardMs - now()));
    else this.#deadline.cancel();
    const isNews = hasRunOut && !this.#hadRunOut;
    this.#hadRunOut = hasRunOut;
    if (isNews) this.onExpiry();
  }
}

/** The warning for relays that were last known as closed and have been read as open. */
export function describeFoundOpen(relays: readonly string[], model: Model): string {
  const [was, it] = relays.length > 1 ? ['were', 'them'] : ['was', 'it'];
  const hasWatchdog = controlsOf(model).some(({ id }) => id === WATCHDOG_ID);
  const causes = `${hasWatchdog ? 'the watchdog, ' : ''}a loss of power or another program`;
  return `${listOf(relays)} ${was} last known closed, and nothing here opened ${it}. Suspect ${causes}`;
}
