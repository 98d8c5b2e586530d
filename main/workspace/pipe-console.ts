import type { ConsoleView } from '../../preload/contract';
import { now, sleep } from '../clock/clock';
import type { AddLabels, Traffic } from '../connection/exchange';
import type { Request } from '../protocol/request';
import { showControls } from '../protocol/text';
import type { Unit } from '../unit/unit';
import { meaningOf } from './log/entry';

/** For this long after Send, the box is kept for that command, and a Repeat's replies stay out. */
const TYPED_FIRST_MS = 3000;

interface Turn {
  request?: Request;
  view: ConsoleView;
  /** Settles when the exchange ends. */
  pending?: Promise<unknown>;
  /** Made by Receive, since an abort is slow. Aborted when a reply comes or the turn is over. */
  listening?: AbortController;
}

const newTurn = (request?: Request): Turn => ({ request, view: { isWaiting: false } });

/** The Send and Receive buttons of one pipe: the user's last command, typed or repeated, and its own reply. */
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

  async send(request: Request): Promise<void> {
    this.unit.requireOpen();
    const turn = this.#begin(request);
    turn.view.isWaiting = request.reply !== 'none';
    try {
      await (turn.pending = this.exchange(request, 'user'));
    } finally {
      turn.pending = undefined;
      turn.view.isWaiting = false;
      this.#keptUntil = now() + TYPED_FIRST_MS;
      this.changed();
    }
  }

  /** Shows the last command's reply, even one that has already come, or waits one timeout. */
  async receive(): Promise<void> {
    this.unit.requireOpen();
    const { view, request, pending } = this.#turn;
    const listening = (this.#turn.listening ??= new AbortController());
    await pending;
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

  /** `warning` is shown after the meaning of a reply. */
  observe(traffic: Extract<Traffic, { exchange: unknown }>, warning?: string): void {
    const { exchange, kind } = traffic;
    const endsRound = exchange.origin === 'repeat' && (kind === 'reply' || kind === 'unanswered');
    if (endsRound && !this.#turn.pending && now() >= this.#keptUntil) {
      this.#begin(exchange.request).view.sent = showControls(exchange.request.text);
    }
    const { view, request, listening } = this.#turn;
    if (exchange.request !== request) return;
    if (traffic.kind === 'sent') {
      view.sent = showControls(traffic.text);
    } else if (traffic.kind === 'unanswered') {
      view.silence = { message: traffic.explanation, isFault: request.reply === 'required' };
    } else if ('reply' in traffic && !view.reply) {
      const { reply, time } = traffic;
      const meaning = [kind === 'late' ? 'Late' : '', meaningOf(reply, request), warning]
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
      listening?.abort();
    }
  }

  /** After a loss, or once a Repeat starts, the reply is out of date. The log still has it. */
  forget(): void {
    this.#keptUntil = 0;
    this.#begin();
  }

  #begin(request?: Request): Turn {
    this.#turn.listening?.abort();
    this.changed();
    return (this.#turn = newTurn(request));
  }
}

/** Each line keeps its own ending, spelled out, and starts a row. */
const showLines = (text: string): string =>
  showControls(text).replace(/(?:‹CR›|‹LF›)(?!$|‹CR›|‹LF›)/g, '$&\n');

function whyNothing(request: Request | undefined): string {
  if (!request) return 'Send a command first; anything that comes unasked goes to the log.';
  const text = showControls(request.text);
  return request.reply === 'none' ? `${text} has no reply.` : `${text} is still unanswered.`;
}
