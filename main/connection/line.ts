import { now, TIMER_SLACK_MS } from '../clock/clock';
import { Deadline } from '../clock/deadline';
import { readAnswer, readText, type Readout } from '../protocol/reading';
import type { CommandPipe } from '../protocol/reports';
import type { Request } from '../protocol/request';
import type { Message } from '../protocol/rs232';
import type { Exchange, Outcome, Reply, Traffic } from './exchange';
import { Gathering } from './gathering';
import type { Job } from './job';

/** After data that nobody asked for, the silence that shows that it is over. */
export const QUIET_MS = 100;
/** How long a query waits for that silence before it goes out regardless. */
const FLOOD_MS = 2000;
/** A unit answers within 16 ms, so even a request that is in a hurry listens for this long. */
const SHORTEST_LISTEN_MS = 20;

interface Expected {
  exchange: Job;
  sentAt: number;
  timeoutMs: number;
  /** It went out while other requests were still waiting for a stray reply. */
  isHasty: boolean;
  misfit?: string;
  gathering?: Gathering;
  /** Set when listening is cut short to keep a time: a late reply can come until then, unawaited. */
  lateUntil?: number;
  /** Cleared when the exchange ends; whatever comes for it after that is late. */
  settle?: (outcome: Outcome) => void;
}

export interface LineHost {
  isJustOpened(): boolean;
  gapMs(): number;
  traffic(traffic: Traffic): void;
  /** The line may have become ready for a query. */
  changed(): void;
}

/**
 * Decides whose reply each message on one pipe is. Replies carry no tag, so at most one is ever
 * expected, and the line must be quiet before the next.
 */
export class Line {
  #expected?: Expected;
  #isMidMessage = false;
  /** The last reply ended with a CR, whose LF may be yet to come. */
  #mayGetLineFeed = false;
  #noisySince?: number;
  /** Until then, a request that is no longer listened to may yet be answered. */
  #strayUntil = -Infinity;
  /** The latest request that may have been given a stray reply in place of its own. */
  #doubted?: Request;
  readonly #strays = new Deadline(() => this.host.changed());
  readonly #replyDeadline = new Deadline(() => this.#onReplyDeadline());
  readonly #noise = new Deadline(() => this.#onQuiet());

  constructor(
    private readonly pipe: CommandPipe,
    private readonly host: LineHost,
  ) {}

  get state(): 'ready' | 'expecting' | 'noisy' | 'flooded' {
    if (this.#expected ?? this.#strays.isRunning) return 'expecting';
    if (this.#noisySince === undefined) return this.#noise.isRunning ? 'noisy' : 'ready';
    return now() - this.#noisySince >= FLOOD_MS ? 'flooded' : 'noisy';
  }

  /** Makes way for a request that cannot wait. Others still wait for what may come of the earlier one. */
  makeWay(): void {
    const expected = this.#expected;
    if (expected) {
      if (expected.gathering)
        this.#deliver(expected, { ...expected.gathering.whole, complete: false });
      this.#strayUntil = Math.max(this.#strayUntil, expected.sentAt + 2 * expected.timeoutMs);
      this.#stopExpecting();
    }
    this.#awaitStrays();
  }

  /** Call before the write, which the reply can overtake; then `noteWritten` once it is done. */
  expect(exchange: Job, timeoutMs: number): Promise<Outcome> {
    return new Promise((settle) => {
      this.#expected = {
        exchange,
        timeoutMs,
        settle,
        sentAt: now(),
        isHasty: this.#strays.isRunning,
      };
    });
  }

  noteWritten(exchange: Exchange, listenUntil = Infinity): void {
    const { request } = exchange;
    const expected = this.#expected;
    // The device may answer all the same, and that must not be taken for the next reply.
    if (request.lines === 0) this.#awaitQuiet();
    if (expected?.exchange !== exchange || !expected.settle || expected.gathering) return;
    const end = Math.max(listenUntil - TIMER_SLACK_MS - 1, expected.sentAt + SHORTEST_LISTEN_MS);
    const spareMs = Math.max(Math.floor(end - now()), 0);
    if (request.reply === 'possible' && spareMs < 2 * expected.timeoutMs) {
      expected.lateUntil = expected.sentAt + 2 * expected.timeoutMs;
      expected.timeoutMs = Math.min(spareMs, expected.timeoutMs);
    }
    this.#replyDeadline.start(expected.timeoutMs);
  }

  /** Takes the messages that a report finished, and whether it left another one open. */
  hear(messages: readonly Message[], isMidMessage = false): void {
    this.#isMidMessage = isMidMessage;
    for (const message of messages) this.#attribute(message);
    if (isMidMessage && !this.#expected) this.#noteNoise();
    if (!this.#noise.isRunning) this.#onQuiet();
    this.host.changed();
  }

  /** Reports what has come of a reply, and forgets what was expected. */
  reset(): void {
    const expected = this.#expected;
    if (expected?.gathering)
      this.#deliver(expected, { ...expected.gathering.whole, complete: false });
    this.#stopExpecting();
    this.#strays.cancel();
    this.#noise.cancel();
    this.#onQuiet();
  }

  #attribute(message: Message): void {
    const { text, reports, complete } = message;
    const expected = this.#expected;
    const isLeftOver = this.#mayGetLineFeed && text === '\n';
    this.#mayGetLineFeed = false;
    if (!expected || isLeftOver) {
      if (!expected) this.#noteNoise();
      const kind = this.host.isJustOpened() ? 'stale' : 'unasked';
      this.host.traffic({ time: Date.now(), text, reports, kind, pipe: this.pipe, complete });
    } else if (this.pipe === 'rs232') {
      this.#gather(expected, message);
    } else {
      this.#answer(expected, message);
    }
  }

  #answer(expected: Expected, message: Message): void {
    const { text, reports } = message;
    const { exchange } = expected;
    const query = exchange.request.command?.query;
    const readout = query && readAnswer(query, text, Date.now());
    if (!query || readout) {
      this.#deliver(expected, message, readout);
      return;
    }
    expected.misfit = text;
    this.#noteNoise();
    this.host.traffic({ time: Date.now(), text, reports, kind: 'misfit', exchange });
  }

  #gather(expected: Expected, message: Message): void {
    const { request, options, isWanted } = expected.exchange;
    expected.gathering ??= new Gathering(request.lines, this.host.gapMs(), expected.timeoutMs);
    const waitMs = expected.gathering.add(message);
    if (waitMs === 0) {
      this.#deliver(expected, expected.gathering.whole);
      return;
    }
    this.#replyDeadline.start(waitMs);
    if (!expected.settle || !isWanted) return;
    options.onReplySoFar?.(replyTo(expected, expected.gathering.whole));
  }

  #deliver(expected: Expected, message: Message, readout?: Readout): void {
    const { text, reports, complete } = message;
    const { exchange, settle, gathering, sentAt } = expected;
    const reply = replyTo(expected, message, readout);
    if (sentAt < this.#strayUntil) {
      reply.mayBeStray = true;
      this.#doubt(expected);
    }
    if (gathering) {
      reply.messages = gathering.messages.map(({ text }) => text);
      reply.isEndless = gathering.isEndless;
      if (reply.isEndless) this.#noteNoise();
      this.#mayGetLineFeed = text.endsWith('\r');
      expected.gathering = undefined;
    }
    // The rest of a broken reply may still come, and must not answer the next one.
    if (settle && !complete) this.#waitForLateReply(expected);
    else this.#stopExpecting();
    const kind = settle ? 'reply' : 'late';
    this.host.traffic({ time: Date.now(), text, reports, kind, exchange, reply });
    settle?.({ kind: 'reply', reply });
  }

  #onReplyDeadline(): void {
    const expected = this.#expected;
    // A message that began in time ends, whole or not, by a deadline of its own.
    if (!expected || this.#isMidMessage) return;
    const { settle, timeoutMs, misfit, gathering, lateUntil } = expected;
    if (gathering) {
      this.#deliver(expected, gathering.whole);
    } else {
      if (settle && lateUntil === undefined) this.#waitForLateReply(expected);
      else this.#stopExpecting();
      this.#strayUntil = Math.max(this.#strayUntil, lateUntil ?? -Infinity);
      settle?.({ kind: 'silence', timeoutMs, misfit });
    }
    this.host.changed();
  }

  #waitForLateReply(expected: Expected): void {
    expected.settle = undefined;
    this.#replyDeadline.start(expected.timeoutMs);
  }

  /** Its own reply may be yet to come. Asking the same again does not add to that, or it would never end. */
  #doubt({ exchange: { request }, sentAt, timeoutMs, isHasty }: Expected): void {
    if (!isHasty || request === this.#doubted) return;
    this.#doubted = request;
    this.#strayUntil = Math.max(this.#strayUntil, sentAt + 2 * timeoutMs);
    this.#awaitStrays();
  }

  #awaitStrays(): void {
    if (now() < this.#strayUntil) this.#strays.start(Math.ceil(this.#strayUntil - now()));
  }

  #stopExpecting(): void {
    this.#expected = undefined;
    this.#replyDeadline.cancel();
  }

  #noteNoise(): void {
    this.#noisySince ??= now();
    this.#awaitQuiet();
  }

  #awaitQuiet(): void {
    this.#noise.start(this.pipe === 'rs232' ? Math.max(this.host.gapMs(), QUIET_MS) : QUIET_MS);
  }

  #onQuiet(): void {
    if (this.#isMidMessage) return;
    this.#noisySince = undefined;
    this.host.changed();
  }
}

function replyTo(expected: Expected, message: Message, readout?: Readout): Reply {
  const { exchange, gathering, sentAt } = expected;
  const roundTripMs = (gathering?.lastAt ?? now()) - sentAt;
  readout ??= readText(message, Date.now(), exchange.request);
  return { text: message.text, complete: message.complete, roundTripMs, ...readout };
}
