import { relaysOpenedBy, relayStatesOf } from '../protocol/effects';
import type { CommandPipe } from '../protocol/hid-reports';
import type { Hold, Job } from './job';

/** Enough to open every relay of the largest unit one by one. */
const MOST_OVERTAKINGS = 8;

interface Place {
  job: Job;
  number: number;
  /** The relays that it opens, if that is all that it does. */
  opens: readonly string[];
  closes: readonly string[];
  /** How often each other sender has gone first, when this could have gone. */
  overtakings: Map<unknown, number>;
}

/**
 * Whose turn it is. Each sender has a lane, and of those at the front that can go, what the request
 * does decides: opening relays, then whatever stands before that, then writes, then queries, then
 * polling. Equals take turns, and a sender that never pauses cannot shut out more than polling.
 */
export class Queue {
  readonly #lanes = new Map<unknown, Place[]>();
  #count = 0;

  constructor(
    private readonly holdOn: (job: Job) => Hold,
    /** The request whose reply is awaited there, and still wanted. */
    private readonly wantedOn: (pipe: CommandPipe) => Job | undefined,
  ) {}

  get jobs(): Job[] {
    return this.#places.map(({ job }) => job);
  }

  get isEmpty(): boolean {
    return this.#lanes.size === 0;
  }

  get opensRelays(): boolean {
    return this.#places.some(isOpening);
  }

  add(job: Job): void {
    const opens = relaysOpenedBy(job.request);
    const closes = relayStatesOf(job.request).flatMap(([id, state]) => (state ? id : []));
    const lane = this.#lanes.get(job.sender) ?? [];
    lane.push({ job, number: ++this.#count, opens, closes, overtakings: new Map() });
    this.#lanes.set(job.sender, lane);
  }

  /** The next to go out, and what was asked for before it and would close its relays again. */
  next(): { job: Job; overruled: Job[] } | undefined {
    const first = this.#choose();
    if (!first) return;
    const lane = this.#lanes.get(first.job.sender)?.slice(1) ?? [];
    this.#lanes.delete(first.job.sender);
    if (lane.length > 0) this.#lanes.set(first.job.sender, lane);
    const undoes = ({ number, closes }: Place): boolean =>
      number < first.number && closes.some((id) => first.opens.includes(id));
    return { job: first.job, overruled: isOpening(first) ? this.#remove(undoes) : [] };
  }

  /** Takes these out and gives them. Of what opens relays it takes only the repeats. */
  withdraw(isMeant: (job: Job) => boolean): Job[] {
    const spared = new Map<unknown, string[]>();
    return this.#remove((place) => {
      if (!isMeant(place.job)) return false;
      const opened = spared.get(place.job.sender) ?? [];
      const more = place.opens.filter((id) => !opened.includes(id));
      spared.set(place.job.sender, [...opened, ...more]);
      return more.length === 0;
    });
  }

  clear(): Job[] {
    return this.#remove(() => true);
  }

  get #places(): Place[] {
    return [...this.#lanes.values()].flat();
  }

  #choose(): Place | undefined {
    const ready = [...this.#lanes.values()]
      .flatMap((lane) => (lane[0] ? { place: lane[0], rank: this.#rankOf(lane) } : []))
      .filter(({ rank }) => rank > 0)
      .sort((a, b) => b.rank - a.rank)
      .map(({ place }) => place);
    const chosen = ready.find(({ job }) =>
      ready.every(({ overtakings }) => (overtakings.get(job.sender) ?? 0) < MOST_OVERTAKINGS),
    );
    const sender = chosen?.job.sender;
    for (const { job, overtakings } of ready) {
      if (job.origin !== 'poll') overtakings.set(sender, (overtakings.get(sender) ?? 0) + 1);
    }
    return chosen;
  }

  /** The highest goes first, and 0 cannot go yet. */
  #rankOf(lane: readonly Place[]): number {
    const [first] = lane;
    if (!first) return 0;
    const { request, origin, passes, sender } = first.job;
    const hold = needsPipe(first.job) ? this.holdOn(first.job) : undefined;
    // Text that awaits no reply cannot be given a wrong one, but the port is half duplex.
    if (request.reply === 'none' ? hold === 'awaited' : hold && !passes.includes(hold)) return 0;
    if (isOpening(first)) return 4 + first.opens.length;
    if (lane.some(isOpening)) return 4;
    // What a sender asked first is answered first, unless that keeps a relay closed.
    if (this.wantedOn(request.pipe)?.sender === sender) return 0;
    if (request.reply === 'none') return 3;
    return origin === 'poll' ? 1 : 2;
  }

  #remove(isMeant: (place: Place) => boolean): Job[] {
    const removed: Job[] = [];
    for (const [sender, lane] of this.#lanes) {
      const kept: Place[] = [];
      for (const place of lane) {
        if (isMeant(place)) removed.push(place.job);
        else kept.push(place);
      }
      if (kept.length > 0) this.#lanes.set(sender, kept);
      else this.#lanes.delete(sender);
    }
    return removed;
  }
}

const isOpening = ({ opens }: Place): boolean => opens.length > 0;

/** A device command that no known model answers, or whose reply is predicted, cannot take another's. */
export const needsPipe = ({ request, options }: Job): boolean =>
  request.pipe === 'rs232' ||
  (request.reply !== 'none' && relayStatesOf(request).length === 0 && !options.predictedReply);
