import { sleep } from '../clock/clock';
import { AduError } from '../problem';
import { relaysOpenedBy } from '../protocol/effects';
import { modelOf } from '../protocol/models';
import type { CommandPipe } from '../protocol/hid-reports';
import type { Request } from '../protocol/request';
import { nameUnit, type Link, type Transport, type UnitInfo } from '../transport/transport';
import {
  explainNoReply,
  type Exchange,
  type Origin,
  type Outcome,
  type SendOptions,
  type Traffic,
} from './exchange';
import { Job, notSent, type Hold } from './job';
import { QUIET_MS } from './reply-matcher';
import { needsPipe, Queue } from './queue';
import { FIRST_REPORT_MS, Receiver } from './receiver';
import { RequestWriter } from './request-writer';

export const TIMEOUT_MS = { default: 500, min: 10, max: 60_000 } as const;
export const GAP_MS = { default: 100, min: 10, max: 10_000 } as const;

/** How long replies are still wanted once the unit is being closed. */
const LAST_REPLIES_MS = 500;

export interface ConnectionOptions {
  /**
   * Gives the reply timeout. It is called for each exchange, so the setting can change at any time.
   */
  timeoutMs: () => number;
  /** Gives the length of the silence that ends an RS232 reply. */
  gapMs?: () => number;
  /** How long to listen for old replies before the first query. Raise it on a slow host. */
  firstReportMs?: number;
  onTraffic?: (traffic: Traffic) => void;
  onPacket?: (report: Uint8Array) => void;
  /**
   * Called with a sentence for each request, other than a poll, that was taken and then dropped.
   */
  onDropped?: (message: string) => void;
  /** Called once if the unit is lost, but not after `close`. */
  onLost?: (error: AduError) => void;
}

/**
 * The link to one unit, from opening until it is closed or lost. Requests wait in the `Queue` and
 * are written one at a time, and each pipe awaits at most one reply.
 */
export class Connection {
  readonly #receiver: Receiver;
  readonly #queue = new Queue(
    (job) => this.#holdOn(job),
    (pipe) => this.#wantedOn(pipe),
  );
  readonly #awaiting = new Map<CommandPipe, Job>();
  readonly #writer = new RequestWriter({
    write: (report) => this.#link?.write(report),
    traffic: (traffic) => this.options.onTraffic?.(traffic),
    hung: () => this.#lose('A write never finished'),
  });
  readonly #isOver = new AbortController();
  #link?: Link;
  #ended?: AduError;
  #closing?: Promise<void>;
  #released?: Promise<void>;
  #onIdle?: () => void;

  static async open(
    transport: Transport,
    unit: UnitInfo,
    options: ConnectionOptions,
  ): Promise<Connection> {
    const connection = new Connection(unit, options);
    connection.#link = await transport.open(unit, {
      report(report) {
        if (!connection.#ended) connection.#receiver.take(report);
      },
      lost: (cause) => connection.#lose(cause),
    });
    connection.#receiver.start(options.firstReportMs ?? FIRST_REPORT_MS);
    return connection;
  }

  private constructor(
    readonly unit: UnitInfo,
    private readonly options: ConnectionOptions,
  ) {
    const mayStream = modelOf(unit.productId).data.stream !== 'no';
    this.#receiver = new Receiver({
      timeoutMs: options.timeoutMs,
      gapMs: options.gapMs ?? (() => GAP_MS.default),
      changed: () => this.#startNext(),
      traffic: (traffic) => {
        if ('exchange' in traffic) this.#writer.noteReplyTo(traffic.exchange);
        options.onTraffic?.(traffic);
      },
      packet: (report) => {
        if (mayStream) options.onPacket?.(report);
        return mayStream;
      },
    });
  }

  /**
   * Writes the request once, in its turn, and waits for any reply. Rejects with `lost` or
   * `cancelled`.
   */
  exchange(request: Request, origin: Origin, options: SendOptions = {}): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      if (this.#ended) throw this.#ended;
      if (this.#closing && relaysOpenedBy(request).length === 0) throw this.#closedError();
      if (options.signal?.aborted) throw new AduError('cancelled', notSent(request));
      if (request.reports.length === 0) {
        this.#listenForLine({ request, origin }, options).then(resolve, reject);
        return;
      }
      const { onDropped } = this.options;
      this.#queue.add(new Job(request, origin, options, { resolve, reject, onDropped }));
      this.#startNext();
      options.signal?.addEventListener('abort', this.#withdrawAborted);
    });
  }

  /**
   * Prepares to close. Pending requests get a last moment for their replies, a shorter one if a
   * relay is waiting to be opened. Then the unsent queries are dropped, and everything else still
   * goes out. A script's requests are left alone, so that its clean-up can finish.
   */
  async windDown(): Promise<void> {
    const pending = new Set([...this.#awaiting.values(), ...this.#queue.jobs]);
    for (const job of pending) if (job.origin === 'script') pending.delete(job);
    if (pending.size === 0) return;
    await sleep(this.#queue.opensRelays ? QUIET_MS : LAST_REPLIES_MS, this.#isOver.signal);
    for (const job of pending) job.markOutOfTime();
    const queries = this.#queue.withdraw(
      (job) => pending.has(job) && job.request.reply === 'required',
    );
    for (const job of queries) job.drop(this.#closedError().message);
    this.#abandonUnwantedReplies(0);
    this.#startNext();
  }

  /** Winds down, and releases the unit after the last write. */
  close(): Promise<void> {
    return (this.#closing ??= new Promise<void>((resolve) => {
      this.#onIdle = resolve;
      void this.windDown();
      if (this.#ended ?? this.#isIdle) resolve();
    }).then(() => this.#end(this.#closedError())));
  }

  get #isIdle(): boolean {
    return !this.#writer.job && this.#awaiting.size === 0 && this.#queue.isEmpty;
  }

  /** Says what, if anything, keeps the job's pipe from taking a query. */
  #holdOn(job: Job): Hold {
    const { pipe } = job.request;
    if (this.#awaiting.has(pipe)) return 'awaited';
    const { state, owed } = this.#receiver.matchers[pipe];
    if (state !== 'expecting') {
      return state === 'noisy' || this.#receiver.isJustOpened ? 'noise' : undefined;
    }
    // A request that is repeated without a pause would always have a reply owed, and so keep the
    // other senders waiting for ever. It is held until the pipe is clear. A known query that cannot
    // wait may be watching a limit switch, so it is held only if a relay is waiting to be opened.
    const isAskingAgain = owed.countOf((owedReply) => owedReply.job.request === job.request) > 0;
    const isWatching = job.options.cannotWait && job.request.reply === 'required';
    const mayBeHeld = isAskingAgain && (!isWatching || this.#queue.opensRelays);
    if (mayBeHeld && this.#queue.jobs.some((other) => other.waitsBehind(job))) return 'noise';
    const gaveUp =
      owed.countOf((owedReply) => owedReply.job.sender === job.sender && !!owedReply.wasGivenUp) >
      0;
    return gaveUp && job.options.isUnchecked ? undefined : 'unwanted';
  }

  #wantedOn(pipe: CommandPipe): Job | undefined {
    const job = this.#awaiting.get(pipe);
    return job?.isWanted ? job : undefined;
  }

  #startNext(): void {
    if (this.#isIdle) this.#onIdle?.();
    const turn = this.#writer.job || this.#ended ? undefined : this.#queue.next();
    if (!turn) return;
    void this.#run(turn.job);
    const cause = `A later ${turn.job.request.text} opens its relay.`;
    for (const job of turn.overruled) job.drop(cause);
  }

  async #run(job: Job): Promise<void> {
    const matcher = this.#receiver.matchers[job.request.pipe];
    const answer = this.#expectAnswer(job);
    const isListening = answer instanceof Promise;
    try {
      await this.#writer.write(job);
      if (!this.#ended) matcher.noteWritten(job);
      job.options.stopListening?.addEventListener('abort', () => matcher.stopListening(job));
      job.options.onSent?.();
      this.#abandonUnwantedReplies();
      this.#startNext();
      job.caller.resolve(this.#noteOutcome(job, await answer));
    } catch (error) {
      // `invalid` is a refusal by a healthy link, as for a pipe that the unit does not have.
      if (error instanceof AduError && error.code === 'invalid') job.caller.reject(error);
      else this.#lose(error);
      this.#writer.release();
      if (isListening) matcher.reset();
    }
    this.#forget(job);
    this.#startNext();
  }

  /**
   * Starts listening for the job's reply, or gives the outcome at once if none is to be awaited.
   */
  #expectAnswer(job: Job): Outcome | Promise<Outcome> {
    const { pipe, reply } = job.request;
    const [matcher, hold] = [this.#receiver.matchers[pipe], this.#holdOn(job)];
    const predicted = job.options.predictedReply?.();
    if (predicted) matcher.predict(job, predicted, this.options.timeoutMs());
    if (predicted || reply === 'none' || (hold && !needsPipe(job))) return { kind: 'done' };
    if (matcher.state === 'flooded') return { kind: 'flooded' };
    this.#awaiting.set(pipe, job);
    return matcher.expect(job, this.options.timeoutMs());
  }

  async #listenForLine(exchange: Exchange, { signal, onWrite }: SendOptions): Promise<Outcome> {
    const stops = [this.#isOver.signal, ...(signal ? [signal] : [])];
    const outcome = await this.#receiver.listenForLine(exchange, stops, onWrite);
    if (outcome) return this.#noteOutcome(exchange, outcome);
    throw this.#ended ?? new AduError('cancelled', 'Stopped waiting for a line.');
  }

  #noteOutcome(exchange: Exchange, outcome: Outcome): Outcome {
    if (outcome.kind === 'silence' || outcome.kind === 'flooded') {
      const explanation = explainNoReply(exchange.request, outcome);
      const nothing = { time: Date.now(), text: '', reports: [] };
      this.options.onTraffic?.({ ...nothing, kind: 'unanswered', exchange, explanation });
    }
    return outcome;
  }

  readonly #withdrawAborted = (): void => {
    for (const job of this.#queue.withdraw(({ isWithdrawn }) => isWithdrawn)) {
      const reason: unknown = job.options.signal?.reason;
      job.drop(typeof reason === 'string' ? reason : '');
    }
    // The next job starts a moment later, since it may be withdrawn in this same tick.
    queueMicrotask(() => this.#startNext());
    this.#abandonUnwantedReplies();
  };

  /**
   * Stops waiting for replies that nobody wants any more. Each gets a short grace first, since it
   * may hold a count that the query has just cleared on the unit.
   */
  #abandonUnwantedReplies(graceMs = QUIET_MS): void {
    for (const job of this.#awaiting.values()) {
      if (job === this.#writer.job || job.isWanted) continue;
      const ms = job.isOutOfTime && this.#queue.opensRelays ? 0 : graceMs;
      job.stopWaitingAfter(ms, () => {
        this.#forget(job);
        this.#startNext();
      });
    }
  }

  #forget(job: Job): void {
    if (this.#awaiting.get(job.request.pipe) === job) this.#awaiting.delete(job.request.pipe);
    job.end();
  }

  #lose(cause: unknown): void {
    if (this.#ended) return;
    const message = `${nameUnit(this.unit)} was unplugged or stopped responding.`;
    // Windows can shut a handle out some time after it has opened.
    const error = cause instanceof AduError ? cause : new AduError('lost', message, { cause });
    void this.#end(error);
    if (!this.#closing) this.options.onLost?.(error);
  }

  async #end(error: AduError): Promise<void> {
    if (!this.#ended) {
      this.#ended = error;
      this.#writer.stop();
      for (const job of [this.#writer.job, ...this.#awaiting.values()]) {
        job?.caller.reject(error);
        if (job) this.#forget(job);
      }
      for (const job of this.#queue.clear()) job.drop(error.message, error);
      this.#isOver.abort();
      this.#receiver.stop();
      this.#onIdle?.();
      this.#released = this.#link?.close();
    }
    await this.#released;
  }

  #closedError(): AduError {
    return new AduError('cancelled', `The connection to ${nameUnit(this.unit)} was closed.`);
  }
}
