import { now, sleep } from '../clock/clock';
import { Deadline } from '../clock/deadline';
import { readText } from '../protocol/reading';
import { payloadText, pipeOf, toHex, type CommandPipe } from '../protocol/hid-reports';
import { Rs232Assembler } from '../protocol/rs232';
import type { Exchange, Outcome } from './exchange';
import { QUIET_MS, ReplyMatcher, type MatcherHost } from './reply-matcher';
import { LineListener } from './line-listener';

/**
 * A reply left from before the open comes at the first USB poll, within 10 ms. This allows three.
 */
export const FIRST_REPORT_MS = 30;
/** A unit that is still sending this long after the open is not just emptying its backlog. */
const BACKLOG_MS = 1000;

interface ReceiverHost extends Omit<MatcherHost, 'isJustOpened'> {
  timeoutMs(): number;
  /** Takes a stream packet. Returns false if this model cannot have a stream. */
  packet(report: Uint8Array): boolean;
}

/** Sorts a unit's reports by pipe, and knows when the backlog from before the open has drained. */
export class Receiver {
  readonly matchers: Readonly<Record<CommandPipe, ReplyMatcher>>;
  readonly #assembler = new Rs232Assembler();
  readonly #lineListener = new LineListener(() => this.host.timeoutMs());
  readonly #rs232Gap = new Deadline(() => this.#flushRs232());
  readonly #backlog = new Deadline(() => this.host.changed());
  #openedAt = 0;
  #backlogGapMs = QUIET_MS;

  constructor(private readonly host: ReceiverHost) {
    const matcherHost = { ...host, isJustOpened: () => this.isJustOpened };
    this.matchers = {
      device: new ReplyMatcher('device', matcherHost),
      rs232: new ReplyMatcher('rs232', matcherHost),
    };
  }

  get isJustOpened(): boolean {
    return this.#backlog.isRunning;
  }

  start(firstReportMs: number): void {
    this.#openedAt = now();
    this.#backlogGapMs = Math.max(firstReportMs, QUIET_MS);
    this.#backlog.start(firstReportMs);
  }

  take(report: Uint8Array): void {
    // All pipes share one endpoint, so an old reply can be waiting behind any other report.
    if (this.isJustOpened && now() - this.#openedAt < BACKLOG_MS) {
      this.#backlog.start(this.#backlogGapMs);
    }
    const pipe = pipeOf(report[0]);
    if (pipe === 'device') {
      this.matchers.device.hear([{ text: payloadText(report), reports: [report], complete: true }]);
    } else if (pipe === 'rs232') {
      this.#takeRs232(report);
    } else if (pipe !== 'stream' || !this.host.packet(report)) {
      const heard = { time: Date.now(), text: toHex(report), reports: [report] };
      this.host.traffic({ ...heard, kind: 'unasked', pipe, complete: true });
    }
  }

  /**
   * Takes the next whole RS232 line as the reply to a request that sends nothing. Gives undefined
   * if one of `stops` is aborted first.
   */
  async listenForLine(
    exchange: Exchange,
    stops: readonly AbortSignal[],
    onStart?: (time: number) => void,
  ): Promise<Outcome | undefined> {
    const isStopped = (): boolean => stops.some(({ aborted }) => aborted);
    while (this.isJustOpened && !isStopped()) await sleep(FIRST_REPORT_MS);
    const start = (exchange.sentAt = now());
    onStart?.(start);
    const text = await this.#lineListener.nextLine(stops);
    if (text === undefined) {
      return isStopped() ? undefined : { kind: 'silence', timeoutMs: this.host.timeoutMs() };
    }
    const [line, time] = [{ text, complete: true }, Date.now()];
    const reply = {
      ...line,
      ...readText(line, time, exchange.request),
      receivedAt: now(),
      roundTripMs: now() - start,
    };
    this.host.traffic({ kind: 'reply', time, text, reports: [], exchange, reply });
    return { kind: 'reply', reply };
  }

  /** Reports any half-received message, and stops every timer. */
  stop(): void {
    this.#flushRs232();
    this.#backlog.cancel();
    this.matchers.device.reset();
    this.matchers.rs232.reset();
  }

  #takeRs232(report: Uint8Array): void {
    const messages = this.#assembler.push(report);
    const { isMidMessage, looksFinished } = this.#assembler;
    if (isMidMessage) this.#rs232Gap.start(looksFinished ? QUIET_MS : this.host.timeoutMs());
    else this.#rs232Gap.cancel();
    this.matchers.rs232.hear(messages, isMidMessage);
    this.#lineListener.hear(payloadText(report));
  }

  #flushRs232(): void {
    this.#rs232Gap.cancel();
    const message = this.#assembler.flush();
    if (message) this.matchers.rs232.hear([message]);
  }
}
