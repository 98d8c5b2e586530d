import { mayCloseRelay } from '../protocol/effects';
import type { Model } from '../protocol/model';
import type { Request } from '../protocol/request';
import type { Send } from './activity';
import {
  isOffFault,
  notConnectedReport,
  openAllRelays,
  unconfirmedReport,
  type OffReport,
} from './all-off';
import type { Note } from './events';
import { REASONS } from './reasons';

export type OffState = OffReport | 'pending' | 'written';

interface OffSwitchHost {
  model(): Model;
  isConnected(): boolean;
  send: Send;
  /** Stops every activity that may switch something, and resolves when they have cleaned up. */
  stopDrivers(): Promise<unknown>;
  changed(): void;
  note(note: Note): void;
}

/**
 * Runs All Off for one unit, and keeps its result for as long as that still describes the relays.
 * All Off cancels the requests made before it, stops every activity that may switch something,
 * opens every relay, and reads the relays back.
 *
 * Say that a script has SK0 queued when All Off is pressed on an ADU200. SK0 is dropped, MK0 goes
 * out, and the script's clean-up runs, though it may close no relay. A read-back of 0 then gives
 * "Confirmed open". That result stays until a command that may close a relay is sent.
 */
export class OffSwitch {
  #state?: OffState;
  #untilNext = new AbortController();
  #latest?: Promise<OffReport>;
  /** The text of a command that may close a relay and was requested since the latest All Off. */
  #closedAgainBy?: string;

  constructor(private readonly host: OffSwitchHost) {}

  get state(): OffState | undefined {
    return this.#state;
  }

  /**
   * The requests made since the last All Off share this signal. The next aborts and replaces it.
   */
  get signal(): AbortSignal {
    return this.#untilNext.signal;
  }

  get latest(): Promise<OffReport> | undefined {
    return this.#latest;
  }

  /** Replaces the signal. A new connection needs this, as the old one listens to the old signal. */
  renewSignal(): void {
    this.#untilNext = new AbortController();
  }

  press(wasAllOpen: boolean): Promise<OffReport> {
    const { host } = this;
    this.#untilNext.abort(REASONS.allOff);
    this.#closedAgainBy = undefined;
    this.renewSignal();
    const { signal } = this;
    const cleanUp = host.stopDrivers();
    const onWritten = (): void => {
      if (!signal.aborted) this.#state = 'written';
      host.changed();
    };
    const result = host.isConnected()
      ? openAllRelays(host.model(), host.send, cleanUp, signal, onWritten)
      : Promise.resolve(notConnectedReport(host.model(), wasAllOpen));
    this.#state = 'pending';

    return (this.#latest = result.then((readBack) => {
      // A later All Off has cancelled this one's read-back, so its result stands for both.
      if (signal.aborted && this.#latest) return this.#latest;
      const report =
        this.#closedAgainBy && readBack.outcome === 'confirmed'
          ? unconfirmedReport(`${this.#closedAgainBy} was requested meanwhile.`)
          : readBack;
      this.#tell(report, isOffFault(host.model(), report));
      return report;
    }));
  }

  /** Reports a unit that All Off could not reach, with the outcome of one that has no known relay. */
  reportNotSwitched(cause: string): void {
    this.#tell({ outcome: 'unswitchable', message: `Not switched: ${cause}` }, true);
  }

  noteAsked(request: Request): void {
    if (mayCloseRelay(request)) this.#closedAgainBy = request.text;
  }

  noteSent(request: Request): void {
    if (this.#state && mayCloseRelay(request)) this.forget();
  }

  /** Clears the result of a finished All Off. One that is under way has yet to report. */
  dismiss(): void {
    if (typeof this.#state === 'object') this.forget();
  }

  forget(): void {
    this.#state = undefined;
  }

  #tell(report: OffReport, isFault: boolean): void {
    this.#state = report;
    this.host.note({ message: `All Off. ${report.message}`, isFault });
  }
}
