import type { ConsoleView } from '../../preload/contract';
import { now, sleep } from '../clock/clock';
import type { AddLabels, Traffic } from '../connection/exchange';
import { relaysOpenedBy } from '../protocol/effects';
import type { Request } from '../protocol/request';
import { withoutLineEnd } from '../protocol/rs232';
import { grouped, showControls } from '../protocol/text';
import type { Unit } from '../unit/unit';
import { meaningOf } from './log/entry';

/** For this long after Send, the reply box stays on that command and ignores a Repeat's replies. */
const TYPED_FIRST_MS = 3000;
/** The reply box shows at most this many of the latest unasked messages. */
const MOST_UNASKED = 20;

/** The state of the reply box while it shows one command. */
interface Turn {
  request?: Request;
  view: ConsoleView;
  /** What has come unasked since the pipe last sent, and Receive has not yet taken. */
  unasked: { text: string; time: number; lateMs?: number }[];
  /** When the command went out. This is set only from its timeout until the pipe sends again. */
  unansweredSince?: number;
  /** Settles when the exchange ends. */
  pending?: Promise<unknown>;
  /**
   * Ends Receive's wait when a reply comes or the turn is over. Only Receive creates it, since an
   * abort is too slow to pay for on every command.
   */
  listening?: AbortController;
}

const newTurn = (request?: Request): Turn => ({ request, view: { isWaiting: false }, unasked: [] });

/**
 * The Send and Receive buttons of one pipe, and its reply box. The box shows the user's last
 * command, whether typed, pasted or repeated, with its own reply. Anything else in it is marked as
 * what it is.
 */
export class PipeConsole {
  #turn = newTurn();
  #keptUntil = 0;

  constructor(
    private readonly unit: Unit,
    private readonly exchange: Unit['send'],
    private readonly addLabels: AddLabels,
    private readonly changed: () => void,
  ) {}

  get view(): ConsoleView {
    return this.#turn.view;
  }

  async send(request: Request, typed: string): Promise<void> {
    this.unit.requireOpen();
    const turn = this.#begin(request);
    turn.view.typed = typed;
    turn.view.isWaiting = request.reply !== 'none';
    // A command that only opens relays is its own sender, so it waits for nothing that was typed
    // before it. The queue then drops any of those commands that would close its relays again.
    const sender = relaysOpenedBy(request).length > 0 ? request : undefined;
    try {
      await (turn.pending = this.exchange(request, 'user', sender));
    } finally {
      turn.pending = undefined;
      turn.view.isWaiting = false;
      this.#keptUntil = now() + TYPED_FIRST_MS;
      this.changed();
    }
  }

  /** Shows what has come since the last command, or else waits one timeout for it. */
  async receive(): Promise<void> {
    this.unit.requireOpen();
    const turn = this.#turn;
    const { view, request, pending } = turn;
    const listening = (turn.listening ??= new AbortController());
    await pending;
    showUnasked(turn);
    // What is taken here is the late reply, if one was owed. Whatever follows it is unasked.
    if (turn.unasked.length > 0) forgetUnasked(turn);
    const hasJustTimedOut = pending !== undefined && request?.reply !== 'none';
    if (!view.reply && !hasJustTimedOut) {
      const timeoutMs = this.unit.options.timeoutMs();
      Object.assign(view, { isWaiting: true, silence: undefined });
      this.changed();
      await sleep(timeoutMs, listening.signal);
      view.isWaiting = false;
      const message = `Nothing came within ${timeoutMs} ms. ${whyNothing(request)}`;
      if (!listening.signal.aborted) view.silence = { message, isFault: true };
    }
    view.isReceived = view.reply !== undefined;
    this.changed();
  }

  /** Updates the box from the pipe's traffic. `warning` is shown after the meaning of a reply. */
  observe(traffic: Traffic, warning?: string): void {
    if (!('exchange' in traffic)) {
      this.#noteUnasked(traffic);
      return;
    }
    const { exchange, kind } = traffic;
    if (kind === 'sent') forgetUnasked(this.#turn);
    const isAutomatic = exchange.origin === 'repeat' || exchange.origin === 'batch';
    const endsRound = isAutomatic && (kind === 'reply' || kind === 'unanswered');
    if (endsRound && !this.#turn.pending && now() >= this.#keptUntil) {
      this.#begin(exchange.request).view.sent = showControls(exchange.request.text);
    }
    const { view, request, listening } = this.#turn;
    if (exchange.request !== request) return;
    if (traffic.kind === 'sent') {
      view.sent = showControls(traffic.text);
    } else if (traffic.kind === 'unanswered') {
      view.silence = { message: traffic.explanation, isFault: request.reply === 'required' };
      this.#turn.unansweredSince = exchange.sentAt;
    } else if ('reply' in traffic && !view.reply) {
      const { reply, time } = traffic;
      const meaning = [
        meaningOf(reply, request),
        warning,
        kind === 'late' && late(reply.roundTripMs),
      ]
        .filter(Boolean)
        .join('. ');
      const isFault = kind === 'late' || !reply.complete || warning !== undefined;
      view.reply = {
        text: showLines(reply.text),
        meaning: this.addLabels(meaning, request, reply),
        time,
        roundTripMs: reply.roundTripMs,
        isFault,
      };
      view.silence = undefined;
      forgetUnasked(this.#turn);
      listening?.abort();
    }
  }

  /**
   * Empties the box, as after a loss or when a Repeat or pasted lines start. The log keeps it all.
   */
  forget(): void {
    this.#keptUntil = 0;
    this.#begin();
  }

  /** Keeps unasked text for Receive. On the Device pipe it counts only if a reply is still owed. */
  #noteUnasked({ kind, pipe, text, time }: Extract<Traffic, { pipe: unknown }>): void {
    const turn = this.#turn;
    const isOwed = turn.unansweredSince !== undefined;
    if (kind === 'stale' || (pipe === 'device' && !isOwed)) return;
    // The LF of a reply's CRLF can arrive by itself, and is not worth showing.
    if (turn.unasked.length === 0 && withoutLineEnd(text) === '') return;
    const lateMs = turn.unansweredSince && now() - turn.unansweredSince;
    turn.unasked = [...turn.unasked, { text, time, lateMs }].slice(-MOST_UNASKED);
    if (isOwed || (turn.view.isWaiting && !turn.pending)) showUnasked(turn);
  }

  #begin(request?: Request): Turn {
    this.#turn.listening?.abort();
    this.changed();
    return (this.#turn = newTurn(request));
  }
}

const late = (ms: number): string =>
  `Late: it came after ${grouped(Math.ceil(ms))} ms. To wait that long, raise Timeout`;

function forgetUnasked(turn: Turn): void {
  [turn.unasked, turn.unansweredSince] = [[], undefined];
}

/** Puts what came unasked in the box, since AduHidTest's Receive gives whatever has come. */
function showUnasked({ view, unasked, listening }: Turn): void {
  if (!unasked[0]) return;
  const { time, lateMs } = unasked[0];
  view.reply = {
    text: showLines(unasked.map(({ text }) => text).join('')),
    meaning: lateMs === undefined ? 'Arrived unasked' : late(lateMs),
    time,
    roundTripMs: lateMs,
    isFault: true,
  };
  view.silence = undefined;
  listening?.abort();
}

/** Spells out the line endings, and starts a new row after each. */
const showLines = (text: string): string =>
  showControls(text).replace(/(?:‹CR›|‹LF›)(?!$|‹CR›|‹LF›)/g, '$&\n');

function whyNothing(request: Request | undefined): string {
  if (!request) return 'Send a command first.';
  const text = showControls(request.text);
  return request.reply === 'none' ? `${text} has no reply.` : `${text} is still unanswered.`;
}
