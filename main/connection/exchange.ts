import { AduError } from '../problem';
import type { Readout } from '../protocol/reading';
import type { Pipe } from '../protocol/hid-reports';
import type { Request } from '../protocol/request';
import { describeShape } from '../protocol/row';
import { terminatorOf } from '../protocol/rs232';
import { showControls } from '../protocol/text';

/** Who asked for a request. Polling waits behind everything else. */
export type Origin = 'user' | 'panel' | 'batch' | 'repeat' | 'script' | 'poll';

/** A request, with who asked for it and when it was sent. */
export interface Exchange {
  request: Request;
  origin: Origin;
  /** The time on the clock at which its latest report began to go out. */
  sentAt?: number;
}

export interface SendOptions {
  /** Requests with the same sender keep their order. The default sender is the origin. */
  sender?: unknown;
  /**
   * Aborting this withdraws an unsent request, unless it only opens relays. If the request has been
   * sent, the wait for its reply soon ends. The abort reason is a sentence for the log.
   */
  signal?: AbortSignal;
  /** Sends without waiting for owed replies, one of which may then be taken for this request's. */
  cannotWait?: boolean;
  /**
   * Nothing is judged by the reply, so the request need not wait for an earlier reply that its own
   * sender has stopped listening for.
   */
  isUnchecked?: boolean;
  /**
   * Gives the expected reply to a read that must go out even if the pipe is busy. The reply is not
   * waited for: the next message with that text is taken for it.
   */
  predictedReply?: () => string;
  /** The time on the clock at which to stop waiting, if the request may have no reply at all. */
  listenUntil?: number;
  /** Ends the exchange with what has come so far. It is heeded once the request has gone out. */
  stopListening?: AbortSignal;
  /** Called with the time on the clock as each report goes out. */
  onWrite?: (time: number) => void;
  /** Called when the last report has been written. */
  onSent?: () => void;
  /** Called as each part of an RS232 reply arrives. `isLast` is true only if no more can follow. */
  onReplyPart?: (time: number, isLast: boolean) => void;
}

export interface Reply extends Readout {
  text: string;
  /** False for RS232 text that stopped halfway, or short of the lines that were expected. */
  complete: boolean;
  /** The RS232 text, split into the messages in which the unit delivered it. */
  messages?: readonly string[];
  /**
   * The device did not stop sending, so the reply was cut off and the rest is logged as unasked.
   */
  isEndless?: boolean;
  /** This may answer an earlier request, whose reply was still owed when this one went out. */
  mayBeStray?: boolean;
  /** How many of those owed replies could be for a different request. */
  rivals?: number;
  /** The time on the clock at which its last byte came. */
  receivedAt: number;
  roundTripMs: number;
}

/** Adds the user's channel labels to the text that explains a request or its reply. */
export type AddLabels = (meaning: string, request: Request, reply?: Reply) => string;

/** How an exchange ended after its request was written. */
export type Outcome =
  /** No reply was awaited. */
  | { kind: 'done' }
  | { kind: 'reply'; reply: Reply }
  /** No reply came. `misfit` is any text that came in a shape that the reply cannot have. */
  | { kind: 'silence'; timeoutMs: number; misfit?: string }
  /** The pipe never went quiet, so nothing on it could be taken as the reply. */
  | { kind: 'flooded' };

/** One thing that crossed the wire, or failed to. */
export type Traffic = { time: number; text: string; reports: readonly Uint8Array[] } & (
  | { kind: 'sent' | 'unsent' | 'misfit'; exchange: Exchange }
  | { kind: 'reply' | 'late'; exchange: Exchange; reply: Reply }
  | { kind: 'unanswered'; exchange: Exchange; explanation: string }
  /** A message that was waiting at open, or came unasked. An unknown report id has no pipe. */
  | { kind: 'stale' | 'unasked'; pipe: Pipe | undefined; complete: boolean }
);

export function explainNoReply(
  { text, pipe, command, reports }: Request,
  outcome: Extract<Outcome, { kind: 'silence' | 'flooded' }>,
): string {
  if (outcome.kind === 'flooded') {
    return 'Sent, but data keeps arriving unasked, so none of it can be taken as the reply.';
  }
  const { timeoutMs, misfit } = outcome;
  if (misfit !== undefined && command?.query) {
    return `“${showControls(misfit)}” came, but the reply to ${text} is ${describeShape(command.query)}. Check that no other program is using the unit.`;
  }
  if (reports.length === 0) {
    return `No whole line came within ${timeoutMs} ms. If the device sends less often, use a longer timeout.`;
  }
  const nothing = `Nothing came within ${timeoutMs} ms.`;
  if (pipe === 'rs232') {
    return `${nothing} If a reply is due, check the terminator (${terminatorOf(text)}), baud rate and wiring.`;
  }
  return command
    ? `${nothing} ${text} should get a reply: try a longer timeout, or plug the unit in again.`
    : `${nothing} The command has no reply, or the unit did not recognise it.`;
}

/** The reply, if there is one. Throws `no-reply` if the command must have one and got none. */
export function replyOf(request: Request, outcome: Outcome): Reply | undefined {
  if (outcome.kind === 'reply') return outcome.reply;
  if (outcome.kind !== 'done' && request.reply === 'required') {
    throw new AduError('no-reply', explainNoReply(request, outcome));
  }
}
