import { AduError } from '../problem';
import type { Readout } from '../protocol/reading';
import type { Pipe } from '../protocol/hid-reports';
import type { Request } from '../protocol/request';
import { describeShape } from '../protocol/row';
import { terminatorOf } from '../protocol/rs232';
import { showControls } from '../protocol/text';

/** Who asked. Polling waits behind everything else. */
export type Origin = 'user' | 'panel' | 'batch' | 'repeat' | 'script' | 'poll';

export interface Exchange {
  request: Request;
  origin: Origin;
  /** The time on the clock at which its latest report began to go out. */
  sentAt?: number;
}

export interface SendOptions {
  /** Whose requests keep their order among themselves. By default, those of one origin. */
  sender?: unknown;
  /**
   * Withdraws a request that has not gone out, unless it only opens relays, and soon gives up on
   * the reply to one that has. Its reason is a sentence for the log.
   */
  signal?: AbortSignal;
  /** Does not wait for the replies that are owed, one of which may then be taken for its own. */
  cannotWait?: boolean;
  /** Nothing is judged by its reply, so it does not wait for one that its sender has given up. */
  isUnchecked?: boolean;
  /**
   * For a read that must go out whatever the pipe is doing, and whose reply is known beforehand. It is
   * not waited for: the next message with that text is taken for it.
   */
  predictedReply?: () => string;
  /** A time on the clock. A reply that is only possible is not awaited past it. */
  listenUntil?: number;
  /** Ends the exchange with what has come so far. It is heeded once the request has gone out. */
  stopListening?: AbortSignal;
  /** Told the time on the clock as each report goes out. */
  onWrite?: (time: number) => void;
  /** Told when the last has. */
  onSent?: () => void;
  /** Told the time on the clock as each part of an RS232 reply comes, and whether it is sure to be the last. */
  onReplyPart?: (time: number, isLast: boolean) => void;
}

export interface Reply extends Readout {
  text: string;
  /** False for RS232 text that stopped halfway, or short of the lines that were expected. */
  complete: boolean;
  /** RS232 text as the unit handed it over. */
  messages?: readonly string[];
  /** The device did not stop, so the rest is taken as unasked. */
  isEndless?: boolean;
  /** Its request went out while an earlier one could still be answered. */
  mayBeStray?: boolean;
  /** How many of those earlier replies could be for a different request. */
  rivals?: number;
  /** The time on the clock at which its last byte came. */
  receivedAt: number;
  roundTripMs: number;
}

/** Adds what the user calls its channels to the meaning of a request, or of the reply to it. */
export type AddLabels = (meaning: string, request: Request, reply?: Reply) => string;

/** How an exchange ended, its request having been written. */
export type Outcome =
  /** No reply was awaited. */
  | { kind: 'done' }
  | { kind: 'reply'; reply: Reply }
  /** `misfit` is what came instead, in a shape that this command's reply cannot have. */
  | { kind: 'silence'; timeoutMs: number; misfit?: string }
  /** The pipe never went quiet, so nothing on it could be taken as the reply. */
  | { kind: 'flooded' };

/** One thing that crossed the wire, or failed to. */
export type Traffic = { time: number; text: string; reports: readonly Uint8Array[] } & (
  | { kind: 'sent' | 'unsent' | 'misfit'; exchange: Exchange }
  | { kind: 'reply' | 'late'; exchange: Exchange; reply: Reply }
  | { kind: 'unanswered'; exchange: Exchange; explanation: string }
  /** Was waiting at open, or came unasked. An unknown report id has no pipe. */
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
