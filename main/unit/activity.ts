import type { EventEmitter } from 'node:events';
import type { ConnectionOptions } from '../connection/connection';
import type { Origin, Outcome, SendOptions } from '../connection/exchange';
import { toProblem } from '../problem';
import { mayCloseRelay } from '../protocol/effects';
import type { Model } from '../protocol/model';
import type { Request } from '../protocol/request';
import type { UnitInfo } from '../transport/transport';
import type { Note, UnitEvents } from './events';
import type { Watchdog } from './watchdog';

/** What an activity does to its unit, which decides what ends it. Closing the unit ends all. */
export type Role =
  /** It may switch something. All Off stops it. */
  | 'drives'
  /** It only asks. It goes on after All Off, but not after a loss or sleep. */
  | 'reads'
  /** It sends nothing, so it may outlast a connection. */
  | 'listens';

export interface Progress {
  text: string;
  /** From 0 to 1, for work that has an end. */
  fraction?: number;
  /** It is cleaning up, which no stop cuts short. */
  isCleaningUp?: boolean;
}

/** How work ended, if there is more to say than that it was stopped. */
export type Conclusion = Note;

/** Something that sends or records by itself. `Unit.start` runs it as an activity. */
export interface Work {
  readonly name: string;
  readonly role: Role;
  /** Polling waits for it, so as not to feed the watchdog. */
  readonly needsQuiet?: boolean;
  /** It lets the watchdog expire on purpose, so that is no news. */
  readonly expectsExpiry?: boolean;
  /** Any other command would spoil its result, so the unit takes none but All Off meanwhile. */
  readonly isExclusive?: boolean;
  /** It keeps what it hears, so a person is asked before an ending stops it. */
  readonly isRecording?: boolean;
  readonly progress: Progress;
  /** Must end soon after `activity.stopped`, but for clean-up, and at once after `activity.cut`. */
  run(activity: Activity): Promise<Conclusion | undefined>;
}

export type Send = (request: Request, origin: Origin, options: SendOptions) => Promise<Outcome>;

/** What work may know of its unit. It sends through its activity alone. */
export interface ActivityHost extends Pick<EventEmitter<UnitEvents>, 'on' | 'off'> {
  readonly name: string;
  readonly info: UnitInfo;
  readonly model: Model;
  readonly options: Pick<ConnectionOptions, 'timeoutMs' | 'gapMs'>;
  readonly activities: readonly Activity[];
  readonly watchdog: Watchdog;
  /** Aborted by the notice that the computer is going to sleep. */
  readonly asleep: AbortSignal;
}

interface Owner {
  exchange: Send;
  changed(): void;
  ended(conclusion: Conclusion): void;
}

let lastId = 0;

/** One run of some work. Each reason that it is given is a sentence for the log. */
export class Activity<Kind extends Work = Work> {
  readonly id = ++lastId;
  /** Never rejects. */
  readonly ended: Promise<void>;
  readonly #stop = new AbortController();
  readonly #cut = new AbortController();

  /** `switchedOff` is aborted by the next All Off. */
  constructor(
    readonly unit: ActivityHost,
    readonly work: Kind,
    readonly switchedOff: AbortSignal,
    private readonly owner: Owner,
  ) {
    // A turn later, so that the unit lists it before it does anything.
    this.ended = Promise.resolve()
      .then(() => this.#run())
      .then((conclusion) => owner.ended(conclusion));
  }

  /** Aborted when the work is to stop, and clean up. */
  get stopped(): AbortSignal {
    return this.#stop.signal;
  }

  /** Aborted when even its clean-up is to stop. */
  get cut(): AbortSignal {
    return this.#cut.signal;
  }

  get isRunning(): boolean {
    return this.unit.activities.includes(this);
  }

  /** Has the unit announce that the work has moved on. */
  noteProgress(): void {
    this.owner.changed();
  }

  /** Asking again changes nothing. */
  stop(reason: string): void {
    this.#stop.abort(reason);
    this.owner.changed();
  }

  cutShort(reason: string): void {
    this.#cut.abort(reason);
    this.stop(reason);
  }

  /**
   * Rejects with `cancelled` once the activity is stopped, unless it is given another signal, as a
   * clean-up is. After All Off, so does whatever would close a relay.
   */
  send(request: Request, origin: Origin, options?: SendOptions): Promise<Outcome> {
    const isBarred = this.switchedOff.aborted && mayCloseRelay(request);
    const bar = isBarred ? { signal: this.switchedOff } : {};
    return this.owner.exchange(request, origin, {
      sender: this,
      signal: this.stopped,
      ...options,
      ...bar,
    });
  }

  async #run(): Promise<Conclusion> {
    const { work, stopped } = this;
    try {
      const conclusion = await work.run(this);
      if (conclusion)
        return { ...conclusion, message: `${work.name} ended. ${conclusion.message}` };
    } catch (error) {
      if (!stopped.aborted) {
        return { message: `${work.name} stopped. ${toProblem(error).message}`, isFault: true };
      }
    }
    return { message: `${work.name} stopped (${work.progress.text}). ${String(stopped.reason)}` };
  }
}
