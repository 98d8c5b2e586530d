import { AduError } from '../problem';
import type { Model } from '../protocol/model';
import { modelOf } from '../protocol/models';
import type { Request } from '../protocol/request';
import { nameUnit, type Link, type Transport, type UnitInfo } from '../transport/transport';
import { Deadline } from './deadline';
import { explainNoReply, type Exchange, type Origin, type Outcome, type Traffic } from './exchange';
import { FIRST_REPORT_MS, Receiver } from './receiver';

export const TIMEOUT_MS = { default: 500, min: 10, max: 60_000 } as const;

/** hidapi gives up on a write after one second; this is for a driver that does not. */
const WRITE_LIMIT_MS = 5000;
const CLOSE_GRACE_MS = 500;

export interface ConnectionOptions {
  /** Asked before each exchange, so that it can change while the unit is open. */
  timeoutMs: () => number;
  /** How long to listen for old replies before the first query. Raise it on a slow host. */
  firstReportMs?: number;
  onTraffic?: (traffic: Traffic) => void;
  onPacket?: (report: Uint8Array) => void;
  /** Called once, and not after `close`. */
  onLost?: (error: AduError) => void;
}

interface Job extends Exchange {
  signal?: AbortSignal;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
  /** Set from the start of the write until it is known whether the unit took it. */
  writingSince?: number;
}

/** One open unit, for one spell of being attached. It runs one exchange at a time. */
export class Connection {
  readonly model: Model;
  readonly #receiver: Receiver;
  readonly #queue: Job[] = [];
  readonly #writeLimit = new Deadline(() => this.#lose('A write never finished'));
  #link?: Link;
  #current?: Job;
  #ended?: AduError;
  #closing?: Promise<void>;
  #released?: Promise<void>;
  #onIdle?: () => void;
  #isPastGrace = false;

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
    this.model = modelOf(unit.productId);
    this.#receiver = new Receiver({
      timeoutMs: options.timeoutMs,
      changed: () => this.#startNext(),
      traffic: (traffic) => {
        // A reply proves the write, and may be seen before the write's own completion.
        if (traffic.kind === 'reply' || traffic.kind === 'misfit') this.#noteWrite('sent');
        options.onTraffic?.(traffic);
      },
      packet: (report) => {
        const isPossible = this.model.data.stream !== 'no';
        if (isPossible) options.onPacket?.(report);
        return isPossible;
      },
    });
  }

  /**
   * Writes the request once, in its turn, and waits for any reply. Rejects with `lost` or
   * `cancelled`. `signal` withdraws a request that has not gone out yet.
   */
  exchange(request: Request, origin: Origin, signal?: AbortSignal): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      if (this.#ended || this.#closing) throw this.#ended ?? this.#closedError();
      const firstPoll =
        origin === 'poll' ? -1 : this.#queue.findIndex((job) => job.origin === 'poll');
      const job = { request, origin, signal, resolve, reject };
      this.#queue.splice(firstPoll < 0 ? this.#queue.length : firstPoll, 0, job);
      this.#startNext();
    });
  }

  /**
   * Gives pending work `graceMs` to finish, cancels the rest and releases the unit. A write is never
   * cut short: the unit would put half an RS232 message in front of the next one.
   */
  close(graceMs = CLOSE_GRACE_MS): Promise<void> {
    return (this.#closing ??= this.#whenIdle(graceMs).then(() => this.#end(this.#closedError())));
  }

  #startNext(): void {
    while (!this.#current && !this.#ended) {
      const job = this.#queue[0];
      if (!job) {
        this.#onIdle?.();
        return;
      }
      const isWithdrawn = job.signal?.aborted;
      if (!isWithdrawn && !this.#canStart(job.request)) return;
      this.#queue.shift();
      if (isWithdrawn) job.reject(new AduError('cancelled', `${job.request.text} was not sent.`));
      else void this.#run((this.#current = job));
    }
  }

  /** A command with no reply cannot be given a wrong one, so it never waits for quiet. */
  #canStart({ pipe, reply }: Request): boolean {
    if (reply === 'none') return true;
    return !this.#receiver.isJustOpened && this.#receiver.lines[pipe].state !== 'busy';
  }

  async #run(job: Job): Promise<void> {
    const { request } = job;
    const line = this.#receiver.lines[request.pipe];
    let answer: Outcome | Promise<Outcome> = { kind: 'done' };
    if (request.reply !== 'none') {
      const isFlooded = line.state === 'flooded';
      answer = isFlooded ? { kind: 'flooded' } : line.expect(job, this.options.timeoutMs());
    }
    try {
      await this.#write(job);
      if (request.reply !== 'none' && !this.#ended) line.startTimeout();
      const outcome = await answer;
      if (outcome.kind === 'silence' || outcome.kind === 'flooded') {
        const explanation = explainNoReply(request, outcome);
        const nothing = { time: Date.now(), text: '', reports: [] };
        this.options.onTraffic?.({ ...nothing, kind: 'unanswered', exchange: job, explanation });
      }
      job.resolve(outcome);
    } catch (error) {
      // An AduError is a refusal by a healthy link, as for a pipe that the unit does not have.
      if (error instanceof AduError) {
        line.reset();
        job.reject(error);
      } else {
        this.#lose(error);
      }
    }
    this.#current = undefined;
    this.#startNext();
  }

  async #write(job: Job): Promise<void> {
    job.writingSince = Date.now();
    this.#writeLimit.start(WRITE_LIMIT_MS);
    try {
      for (const report of job.request.reports) {
        if (!this.#ended) await this.#link?.write(report);
      }
    } finally {
      this.#writeLimit.cancel();
    }
    this.#noteWrite('sent');
    if (this.#isPastGrace) void this.#end(this.#closedError());
  }

  #noteWrite(kind: 'sent' | 'unsent'): void {
    const exchange = this.#current;
    if (exchange?.writingSince === undefined) return;
    const { text, reports } = exchange.request;
    const time = exchange.writingSince;
    exchange.writingSince = undefined;
    this.options.onTraffic?.({ kind, time, text, reports, exchange });
  }

  async #whenIdle(limitMs: number): Promise<void> {
    if (this.#ended || (!this.#current && this.#queue.length === 0)) return;
    await new Promise<void>((resolve) => {
      const limit = setTimeout(() => {
        this.#isPastGrace = true;
        if (!this.#writeLimit.isRunning) resolve();
      }, limitMs);
      this.#onIdle = () => {
        clearTimeout(limit);
        resolve();
      };
    });
  }

  #lose(cause: unknown): void {
    if (this.#ended) return;
    const message = `${nameUnit(this.unit)} was unplugged or stopped responding.`;
    const error = new AduError('lost', message, { cause });
    void this.#end(error);
    if (!this.#closing) this.options.onLost?.(error);
  }

  async #end(error: AduError): Promise<void> {
    if (!this.#ended) {
      this.#ended = error;
      this.#writeLimit.cancel();
      this.#noteWrite('unsent');
      for (const job of [this.#current, ...this.#queue.splice(0)]) job?.reject(error);
      this.#receiver.stop();
      this.#onIdle?.();
      this.#released = this.#link?.close();
    }
    await this.#released;
  }

  #closedError(): AduError {
    return new AduError('cancelled', `${nameUnit(this.unit)} was closed.`);
  }
}
