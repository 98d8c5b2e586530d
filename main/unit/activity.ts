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

/**
 * What an activity does to its unit, which decides what ends it. Closing the unit ends them all.
 */
export type Role =
  /** The work may switch something, so All Off stops it. */
  | 'drives'
  /** The work only sends queries. It goes on after All Off, but not after a loss or sleep. */
  | 'reads'
  /** The work sends nothing, so it may outlast a connection. */
  | 'listens';

export interface Progress {
  text: string;
  /** From 0 to 1, for work that has an end. */
  fraction?: number;
  /** The work is cleaning up, which an ordinary stop does not interrupt. */
  isCleaningUp?: boolean;
}

/** How work ended, if there is more to say than that it was stopped. */
export type Conclusion = Note;

/** Something that sends or records by itself. `Unit.start` runs it as an activity. */
export interface Work {
  readonly name: string;
  readonly role: Role;
  /** Polling pauses while this work runs, since a poll would feed the watchdog. */
  readonly needsQuiet?: boolean;
  /** The work lets the watchdog expire on purpose, so the user is not warned of that. */
  readonly expectsExpiry?: boolean;
  /** Any other command would spoil the result, so the unit takes none but All Off meanwhile. */
  readonly isExclusive?: boolean;
  /** The work records data, so the user is asked before closing or quitting stops it. */
  readonly isRecording?: boolean;
  readonly progress: Progress;
  /**
   * Does the work. After `activity.stopped` it must clean up and end soon, and after `activity.cut`
   * it must end at once.
   */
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

/** One run of some work. The `reason` given to stop it is a sentence for the log. */
export class Activity<Kind extends Work = Work> {
  readonly id = ++lastId;
  /** Resolves when the work has ended, however it ended. It never rejects. */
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
    // The work starts a moment later, so that the unit lists it before it does anything.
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

  /** Tells the unit's listeners that the work's progress has changed. */
  noteProgress(): void {
    this.owner.changed();
  }

  /** Asks the work to stop and clean up. Only the first reason is kept. */
  stop(reason: string): void {
    this.#stop.abort(reason);
    this.owner.changed();
  }

  cutShort(reason: string): void {
    this.#cut.abort(reason);
    this.stop(reason);
  }

  /**
   * Sends a request for this work. It rejects with `cancelled` once the activity is stopped, unless
   * `options` has another signal, as a clean-up's does. After All Off, a request that may close a
   * relay is always rejected.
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
