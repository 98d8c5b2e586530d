import { now } from '../clock/clock';
import { Deadline } from '../clock/deadline';
import type { Exchange, Traffic } from './exchange';
import type { Job } from './job';

/** hidapi gives up on a write after one second; this is for a driver that does not. */
const WRITE_LIMIT_MS = 5000;

interface RequestWriterHost {
  write(report: Uint8Array): Promise<void> | undefined;
  traffic(traffic: Traffic): void;
  /** A write has taken so long that the unit must be given up. */
  hung(): void;
}

/** Writes one request at a time, report by report, and logs it once as sent or unsent. */
export class RequestWriter {
  #job?: Job;
  /** Set from the start of the write until it is known whether the unit took it. */
  #since?: number;
  #isStopped = false;
  readonly #limit = new Deadline(() => this.host.hung());

  constructor(private readonly host: RequestWriterHost) {}

  /** The job that is being written. */
  get job(): Job | undefined {
    return this.#job;
  }

  /**
   * Writes the job's reports. If this rejects, the writer stays busy until `release`, so that
   * nothing follows a failed write.
   */
  async write(job: Job): Promise<void> {
    [this.#job, this.#since] = [job, Date.now()];
    try {
      for (const report of job.request.reports) {
        if (this.#isStopped) break;
        job.sentAt = now();
        job.options.onWrite?.(job.sentAt);
        const written = this.host.write(report);
        this.#limit.start(WRITE_LIMIT_MS);
        await written;
      }
    } finally {
      this.#limit.cancel();
    }
    this.#tell('sent');
    this.release();
  }

  /** A reply proves the write, and may be seen before the write's own completion. */
  noteReplyTo(exchange: Exchange): void {
    if (exchange === this.#job) this.#tell('sent');
  }

  release(): void {
    this.#job = undefined;
  }

  /** Stops writing for good. A request that is still going out is logged as unsent. */
  stop(): void {
    this.#isStopped = true;
    this.#limit.cancel();
    this.#tell('unsent');
  }

  #tell(kind: 'sent' | 'unsent'): void {
    const [exchange, time] = [this.#job, this.#since];
    if (!exchange || time === undefined) return;
    this.#since = undefined;
    const { text, reports } = exchange.request;
    this.host.traffic({ kind, time, text, reports, exchange });
  }
}
