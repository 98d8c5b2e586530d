import { now } from '../clock/clock';
import type { Job } from './job';

export interface OwedReply {
  readonly job: Job;
  /** The time on the clock after which its reply can no longer come. */
  until: number;
  /** The sender stopped listening early, because it had a time to keep. */
  wasGivenUp?: boolean;
}

/**
 * Counts the replies that one pipe may still bring. Replies carry no tag, so when several requests
 * are out, a reply lowers the count without telling which of them it has answered.
 *
 * Say that FOO has got no reply yet, and RPA0 is asked: two are owed. A `1` comes, and one is still
 * owed, by either. The pipe is clear when a second reply comes, or when the time of both is over.
 */
export class OwedReplies {
  #count = 0;
  /** Every request that one of those replies could be for. */
  #owed: OwedReply[] = [];

  get count(): number {
    this.#owed = this.#count > 0 ? this.#owed.filter(({ until }) => until > now()) : [];
    return (this.#count = Math.min(this.#count, this.#owed.length));
  }

  /** The time on the clock after which no owed reply can come. */
  get until(): number {
    return this.#owed.reduce((latest, { until }) => Math.max(latest, until), -Infinity);
  }

  /** The most replies that could be owed to the requests that `fits` picks. */
  countOf(fits: (owedReply: OwedReply) => boolean): number {
    return Math.min(this.count, this.#owed.filter(fits).length);
  }

  add(owedReply: OwedReply): void {
    this.#count = this.count + 1;
    this.#owed.push(owedReply);
  }

  noteReply(): void {
    this.#count = Math.max(this.#count - 1, 0);
  }

  clear(): void {
    this.#count = 0;
  }
}
