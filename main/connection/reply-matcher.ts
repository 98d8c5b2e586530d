import { now, TIMER_SLACK_MS } from '../clock/clock';
import { Deadline } from '../clock/deadline';
import { readAnswer, readText, type Readout } from '../protocol/reading';
import type { CommandPipe } from '../protocol/hid-reports';
import type { AssembledMessage } from '../protocol/rs232';
import type { Outcome, Reply, Traffic } from './exchange';
import type { Job } from './job';
import { OwedReplies, type OwedReply } from './owed-replies';
import { ReplyBuffer } from './reply-buffer';

/** After unasked data, a pipe counts as quiet again once it has been silent for this long. */
export const QUIET_MS = 100;
/** How long a query waits for that silence before it goes out regardless. */
const FLOOD_MS = 2000;
/** A unit answers within 16 ms, so even a request that is in a hurry listens for this long. */
const SHORTEST_LISTEN_MS = 20;

/** The pipe's latest request. Whatever arrives is taken as its reply. */
interface Expected extends OwedReply {
  sentAt: number;
  timeoutMs: number;
  /** Set if replies were owed when it went out. */
  doubt?: Pick<Reply, 'mayBeStray' | 'rivals'>;
  /** The latest text that came in a shape that this request's reply cannot have. */
  misfit?: string;
  buffer?: ReplyBuffer;
  /** Cleared when the exchange ends; whatever comes for it after that is late. */
  settle?: (outcome: Outcome) => void;
}

export interface MatcherHost {
  isJustOpened(): boolean;
  gapMs(): number;
  traffic(traffic: Traffic): void;
  /** The pipe may have become ready for a query. */
  changed(): void;
}

/**
 * Decides which request each message on one pipe answers. Replies carry no tag, so only timing can
 * tell. A caller waits one timeout for its reply, and the reply stays owed for a second timeout.
 * The pipe is ready for a query when it is quiet and nothing is owed. A query that goes out before
 * then has its reply marked `mayBeStray`.
 *
 * Say that the timeout is 500 ms, RPK goes out at 0 ms, and RPA is queued behind it. At 500 ms RPK
 * ends in silence, but RPA still waits. A reply at 700 ms is logged as RPK's, late, and RPA then
 * goes out. Had nothing come, RPA would have gone out at 1,000 ms.
 */
export class ReplyMatcher {
  readonly owed = new OwedReplies();
  #expected?: Expected;
  #predicted: (OwedReply & { text: string })[] = [];
  #isMidMessage = false;
  /** The last reply ended with a CR, whose LF may be yet to come. */
  #mayGetLineFeed = false;
  #noisySince?: number;
  readonly #replyDeadline = new Deadline(() => this.#onReplyDeadline());
  readonly #noise = new Deadline(() => this.#onQuiet());

  constructor(
    private readonly pipe: CommandPipe,
    private readonly host: MatcherHost,
  ) {}

  get state(): 'ready' | 'expecting' | 'noisy' | 'flooded' {
    if (this.#expected) return 'expecting';
    if (this.#noisySince === undefined) return this.#noise.isRunning ? 'noisy' : 'ready';
    return now() - this.#noisySince >= FLOOD_MS ? 'flooded' : 'noisy';
  }

  /**
   * Starts to expect a reply. Call this before the write, since the reply can arrive before the
   * write completes, and call `noteWritten` after it.
   */
  expect(job: Job, timeoutMs: number): Promise<Outcome> {
    this.#dropExpected();
    return new Promise((settle) => {
      const rivals = this.owed.countOf((owedReply) => owedReply.job.request !== job.request);
      const doubt = this.owed.count > 0 ? { mayBeStray: true, rivals } : undefined;
      const sentAt = now();
      this.#expected = { job, timeoutMs, settle, sentAt, doubt, until: sentAt + 2 * timeoutMs };
      this.owed.add(this.#expected);
    });
  }

  /**
   * Expects a reply whose text is known beforehand. This holds up no query: if a query gets the
   * same text, it does not matter which of the two messages is whose.
   */
  predict(job: Job, text: string, timeoutMs: number): void {
    this.#predicted = this.#predicted.filter(({ until }) => until > now());
    this.#predicted.push({ job, text, until: now() + 2 * timeoutMs });
  }

  noteWritten(job: Job): void {
    const expected = this.#expected;
    // Text sent with `lines 0` may be answered anyway, and that must not pass for the next reply.
    if (job.request.lines === 0) this.#awaitQuiet();
    if (expected?.job !== job || !expected.settle || expected.buffer) return;
    expected.until = now() + 2 * expected.timeoutMs;
    const { listenUntil = Infinity } = job.request.reply === 'possible' ? job.options : {};
    const end = Math.max(listenUntil - TIMER_SLACK_MS - 1, expected.sentAt + SHORTEST_LISTEN_MS);
    expected.timeoutMs = Math.min(Math.max(Math.floor(end - now()), 0), expected.timeoutMs);
    this.#replyDeadline.start(expected.timeoutMs);
  }

  /**
   * Ends an exchange with what has come so far. If nothing has, the reply stays owed. If a part
   * has, the rest stays owed for one gap.
   */
  stopListening(job: Job): void {
    const expected = this.#expected;
    if (expected?.job !== job || !expected.settle) return;
    const { settle, timeoutMs, misfit, buffer } = expected;
    expected.wasGivenUp = (job.options.listenUntil ?? job.options.stopListening) !== undefined;
    if (buffer) {
      this.owed.add({ ...expected, until: buffer.lastAt + this.host.gapMs() });
      this.#deliver(expected, buffer.whole);
    } else {
      this.#awaitOwed(expected);
      settle({ kind: 'silence', timeoutMs, misfit });
    }
  }

  /** Takes the messages that a report completed, and whether it left another one unfinished. */
  hear(messages: readonly AssembledMessage[], isMidMessage = false): void {
    this.#isMidMessage = isMidMessage;
    for (const message of messages) if (!this.#takePredicted(message)) this.#attribute(message);
    if (isMidMessage && !this.#expected) this.#noteNoise();
    if (!this.#noise.isRunning) this.#onQuiet();
    this.host.changed();
  }

  /** Reports what has come of a reply, and forgets what is owed. */
  reset(): void {
    this.#dropExpected();
    this.owed.clear();
    this.#noise.cancel();
    this.#onQuiet();
  }

  /**
   * Takes the message as a predicted reply, if it can be one. Replies come in order, so the oldest
   * prediction is matched first. Otherwise it could expire while a reply is still on its way.
   */
  #takePredicted({ text, reports }: AssembledMessage): boolean {
    const owedReply = this.#predicted.find(
      (each) => each.until > now() && (each.text === text || !this.#expected),
    );
    const query = owedReply?.job.request.command?.query;
    const [time, receivedAt] = [Date.now(), now()];
    const readout = query && readAnswer(query, text, time);
    if (!owedReply || !readout) return false;
    this.#predicted = this.#predicted.filter((each) => each !== owedReply);
    const roundTripMs = receivedAt - (owedReply.job.sentAt ?? receivedAt);
    const reply = { text, complete: true, receivedAt, roundTripMs, ...readout };
    this.host.traffic({ time, text, reports, kind: 'reply', exchange: owedReply.job, reply });
    return true;
  }

  #attribute(message: AssembledMessage): void {
    const expected = this.#expected;
    const isLeftOver = this.#mayGetLineFeed && message.text === '\n';
    this.#mayGetLineFeed = false;
    if (!expected || isLeftOver) {
      if (!expected) this.#noteNoise();
      const kind = this.host.isJustOpened() ? 'stale' : 'unasked';
      this.host.traffic({ ...message, time: Date.now(), kind, pipe: this.pipe });
    } else if (this.pipe === 'rs232') {
      this.#addToBuffer(expected, message);
    } else {
      this.#answer(expected, message);
    }
  }

  #answer(expected: Expected, message: AssembledMessage): void {
    const { text, reports } = message;
    const query = expected.job.request.command?.query;
    const readout = query && readAnswer(query, text, Date.now());
    if (!query || readout) {
      this.owed.noteReply();
      // A reply predicted before this request is lost if it has not come before this answer.
      const answeredAt = expected.doubt ? -Infinity : expected.sentAt;
      this.#predicted = this.#predicted.filter(({ job }) => (job.sentAt ?? 0) >= answeredAt);
      this.#deliver(expected, message, readout);
      return;
    }
    expected.misfit = text;
    this.#noteNoise();
    this.host.traffic({ time: Date.now(), text, reports, kind: 'misfit', exchange: expected.job });
  }

  #addToBuffer(expected: Expected, message: AssembledMessage): void {
    const { request, options, isWanted } = expected.job;
    // A new reply normally means that one fewer is owed. But an owed reply of, say, two lines looks
    // like two replies to a request for one line. So the count falls only if it holds a reply that
    // cannot be split in that way.
    const isSplit = ({ job }: OwedReply): boolean =>
      ![1, request.lines].includes(job.request.lines);
    if (!expected.buffer && this.owed.count > this.owed.countOf(isSplit)) this.owed.noteReply();
    expected.buffer ??= new ReplyBuffer(request.lines, this.host.gapMs(), expected.timeoutMs);
    const waitMs = expected.buffer.add(message);
    if (expected.settle && isWanted) options.onReplyPart?.(expected.buffer.lastAt, waitMs === 0);
    if (waitMs === 0) this.#deliver(expected, expected.buffer.whole);
    else this.#replyDeadline.start(waitMs);
  }

  #deliver(expected: Expected, message: AssembledMessage, readout?: Readout): void {
    const { text, reports, complete } = message;
    const { job, settle, buffer, sentAt, doubt } = expected;
    const [time, receivedAt] = [Date.now(), buffer?.lastAt ?? now()];
    const reply: Reply = {
      ...{ text, complete, receivedAt, roundTripMs: receivedAt - sentAt },
      ...(readout ?? readText(message, time, job.request)),
      ...doubt,
    };
    if (buffer) {
      reply.messages = buffer.messages.map(({ text }) => text);
      reply.isEndless = buffer.isEndless;
      if (reply.isEndless) this.#noteNoise();
      this.#mayGetLineFeed = text.endsWith('\r');
      expected.buffer = undefined;
    }
    if (settle && !complete) this.#oweRest(expected);
    this.#awaitOwed(expected);
    const kind = settle ? 'reply' : 'late';
    this.host.traffic({ time, text, reports, kind, exchange: job, reply });
    settle?.({ kind: 'reply', reply });
  }

  /** The rest of a broken reply may still come, and must not answer the next request. */
  #oweRest(expected: Expected): void {
    expected.until = Math.max(expected.until, now() + expected.timeoutMs);
    this.owed.add(expected);
  }

  #onReplyDeadline(): void {
    const expected = this.#expected;
    // A message that began in time is left to finish. The receiver has a deadline for that.
    if (!expected || this.#isMidMessage) return;
    if (expected.buffer) this.#deliver(expected, expected.buffer.whole);
    else if (expected.settle) this.stopListening(expected.job);
    else this.#awaitOwed(expected);
    this.host.changed();
  }

  /** Ends the exchange, and keeps the pipe held for as long as a reply is owed. */
  #awaitOwed(expected: Expected): void {
    expected.settle = undefined;
    if (this.owed.count > 0) this.#replyDeadline.start(Math.ceil(this.owed.until - now()));
    else this.#dropExpected();
  }

  #dropExpected(): void {
    const expected = this.#expected;
    if (expected?.buffer) {
      this.#oweRest(expected);
      this.#deliver(expected, { ...expected.buffer.whole, complete: false });
    }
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
