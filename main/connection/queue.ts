import { relaysOpenedBy, relayStatesOf } from '../protocol/effects';
import type { CommandPipe } from '../protocol/hid-reports';
import type { Hold, Job } from './job';

/** How often one sender may go ahead of a waiting request. Eight opens any unit's relays singly. */
const MOST_OVERTAKINGS = 8;

interface Entry {
  job: Job;
  /** Counts up in the order in which the requests were added, across all senders. */
  number: number;
  /** The relays that the request opens, if that is all that it does. */
  opens: readonly string[];
  closes: readonly string[];
  /** How often each other sender has gone first while this request was ready to go. */
  overtakings: Map<unknown, number>;
}

/**
 * Decides which request goes out next. Each sender has a lane, in which its requests keep their
 * order. Among the requests at the front that are free to go, those that open relays come first,
 * then those with such a request behind them, then other writes, then queries, then polls. Equals
 * take turns, and a sender that never pauses can starve nothing but polling.
 *
 * Say that a poll queues RPA, a script queues SK0, and then the user queues RK0. RK0 goes first,
 * since it opens a relay. SK0 is dropped, since it was asked for earlier and would close that relay
 * again. RPA goes last.
 */
export class Queue {
  readonly #lanes = new Map<unknown, Entry[]>();
  #count = 0;

  constructor(
    private readonly holdOn: (job: Job) => Hold,
    /** Gives the job whose reply is awaited on that pipe, if its caller still wants it. */
    private readonly wantedOn: (pipe: CommandPipe) => Job | undefined,
  ) {}

  get jobs(): Job[] {
    return this.#entries.map(({ job }) => job);
  }

  get isEmpty(): boolean {
    return this.#lanes.size === 0;
  }

  get opensRelays(): boolean {
    return this.#entries.some(isOpening);
  }

  add(job: Job): void {
    const opens = relaysOpenedBy(job.request);
    const closes = relayStatesOf(job.request).flatMap(([id, state]) => (state ? id : []));
    const lane = this.#lanes.get(job.sender) ?? [];
    lane.push({ job, number: ++this.#count, opens, closes, overtakings: new Map() });
    this.#lanes.set(job.sender, lane);
  }

  /** Takes the next job to send, and removes the earlier ones that would close its relays again. */
  next(): { job: Job; overruled: Job[] } | undefined {
    const first = this.#choose();
    if (!first) return;
    const lane = this.#lanes.get(first.job.sender)?.slice(1) ?? [];
    this.#lanes.delete(first.job.sender);
    if (lane.length > 0) this.#lanes.set(first.job.sender, lane);
    const undoes = ({ number, closes }: Entry): boolean =>
      number < first.number && closes.some((id) => first.opens.includes(id));
    return { job: first.job, overruled: isOpening(first) ? this.#remove(undoes) : [] };
  }

  /**
   * Removes and returns the chosen jobs. A job that opens relays stays in the queue, unless earlier
   * chosen jobs of its sender already open them all.
   */
  withdraw(isMeant: (job: Job) => boolean): Job[] {
    const spared = new Map<unknown, string[]>();
    return this.#remove((entry) => {
      if (!isMeant(entry.job)) return false;
      const opened = spared.get(entry.job.sender) ?? [];
      const more = entry.opens.filter((id) => !opened.includes(id));
      spared.set(entry.job.sender, [...opened, ...more]);
      return more.length === 0;
    });
  }

  clear(): Job[] {
    return this.#remove(() => true);
  }

  get #entries(): Entry[] {
    return [...this.#lanes.values()].flat();
  }

  #choose(): Entry | undefined {
    const ready = [...this.#lanes.values()]
      .flatMap((lane) => (lane[0] ? { entry: lane[0], rank: this.#rankOf(lane) } : []))
      .filter(({ rank }) => rank > 0)
      .sort((a, b) => b.rank - a.rank)
      .map(({ entry }) => entry);
    const chosen = ready.find(({ job }) =>
      ready.every(({ overtakings }) => (overtakings.get(job.sender) ?? 0) < MOST_OVERTAKINGS),
    );
    const sender = chosen?.job.sender;
    for (const { job, overtakings } of ready) {
      if (job.origin !== 'poll') overtakings.set(sender, (overtakings.get(sender) ?? 0) + 1);
    }
    return chosen;
  }

  /** Ranks a lane's first request. The highest rank goes first, and 0 means that it must wait. */
  #rankOf(lane: readonly Entry[]): number {
    const [first] = lane;
    if (!first) return 0;
    const { request, origin, ignoredHolds, sender } = first.job;
    const hold = needsPipe(first.job) ? this.holdOn(first.job) : undefined;
    // RS232 text that wants no reply cannot be given a wrong one, so owed replies do not hold it up.
    // It still waits while another request is listening, because the port is half duplex.
    if (request.reply === 'none' ? hold === 'awaited' : hold && !ignoredHolds.includes(hold))
      return 0;
    if (isOpening(first)) return 4 + first.opens.length;
    if (lane.some(isOpening)) return 4;
    // A sender waits for its earlier reply, unless waiting would keep a relay closed.
    if (this.wantedOn(request.pipe)?.sender === sender) return 0;
    if (request.reply === 'none') return 3;
    return origin === 'poll' ? 1 : 2;
  }

  #remove(isMeant: (entry: Entry) => boolean): Job[] {
    const removed: Job[] = [];
    for (const [sender, lane] of this.#lanes) {
      const kept: Entry[] = [];
      for (const entry of lane) {
        if (isMeant(entry)) removed.push(entry.job);
        else kept.push(entry);
      }
      if (kept.length > 0) this.#lanes.set(sender, kept);
      else this.#lanes.delete(sender);
    }
    return removed;
  }
}

const isOpening = ({ opens }: Entry): boolean => opens.length > 0;

/**
 * Whether the job must wait for its pipe to be clear. A device command need not if no known model
 * answers it, or if its reply is predicted, since it cannot take another request's reply.
 */
export const needsPipe = ({ request, options }: Job): boolean =>
  request.pipe === 'rs232' ||
  (request.reply !== 'none' && relayStatesOf(request).length === 0 && !options.predictedReply);
