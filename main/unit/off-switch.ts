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
  /** Stops all that may switch, and gives the end of its clean-up. */
  stopDrivers(): Promise<unknown>;
  changed(): void;
  note(note: Note): void;
}

/** One unit's All Off, and what the latest came to, for as long as that is still the relays' state. */
export class OffSwitch {
  #state?: OffState;
  #untilNext = new AbortController();
  #latest?: Promise<OffReport>;
  /** A command since the latest All Off that may close a relay. */
  #closedAgainBy?: string;

  constructor(private readonly host: OffSwitchHost) {}

  get state(): OffState | undefined {
    return this.#state;
  }

  /** All that is asked for carries the signal of its time, and the next All Off aborts that. */
  get signal(): AbortSignal {
    return this.#untilNext.signal;
  }

  get latest(): Promise<OffReport> | undefined {
    return this.#latest;
  }

  /** For a new connection. The old signal would keep the old one alive, as its listener. */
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
      // A later All Off has cancelled this one's read-back, and speaks for both.
      if (signal.aborted && this.#latest) return this.#latest;
      const report =
        this.#closedAgainBy && readBack.outcome === 'confirmed'
          ? unconfirmedReport(`${this.#closedAgainBy} was requested meanwhile.`)
          : readBack;
      this.#tell(report, isOffFault(host.model(), report));
      return report;
    }));
  }

  reportNotSwitched(cause: string): void {
    this.#tell({ outcome: 'unswitchable', message: `Not switched: ${cause}` }, true);
  }

  noteAsked(request: Request): void {
    if (mayCloseRelay(request)) this.#closedAgainBy = request.text;
  }

  noteSent(request: Request): void {
    if (this.#state && mayCloseRelay(request)) this.forget();
  }

  /** One that is under way is still to be told. */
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
