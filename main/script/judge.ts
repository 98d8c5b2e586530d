import { explainNoReply, type AddLabels, type Outcome } from '../connection/exchange';
import { quote } from '../protocol/escapes';
import { readNumber } from '../protocol/number';
import type { Request } from '../protocol/request';
import type { Check } from './check';
import type { StepOutcome } from './types';

/** What an exchange means for the step that made it. */
export function judge(
  request: Request,
  check: Check | undefined,
  outcome: Outcome,
  addLabels: AddLabels,
): StepOutcome {
  if (outcome.kind === 'done') {
    return { status: 'done', detail: addLabels(request.command?.description ?? '', request) };
  }
  if (outcome.kind !== 'reply') {
    const explanation = explainNoReply(request, outcome);
    if (request.reply === 'required') return { status: 'trouble', detail: explanation };
    if (check) return { status: 'failed', detail: `Expected ${check.expected}. ${explanation}` };
    return { status: 'done', detail: outcome.kind === 'silence' ? 'No reply' : explanation };
  }

  const { text: reply, complete, decoded, roundTripMs, isEndless } = outcome.reply;
  const isAnalog = request.command?.query?.range && true;
  const read = {
    reply,
    value: decoded?.number ?? (complete ? readNumber(reply) : undefined),
    isAnalog,
    volts: isAnalog && !decoded?.isOverRange ? decoded?.values[0]?.[1] : undefined,
    durationMs: roundTripMs,
  };
  const shown = decoded
    ? `${reply} (${addLabels(decoded.meaning, request, outcome.reply)})`
    : quote(reply);
  const got = `${shown}${complete ? '' : ' (incomplete)'}${isEndless ? ' (and it went on)' : ''}`;
  if (!check) return { status: 'done', ...read, detail: got };
  return complete && check.holds(reply)
    ? { status: 'passed', ...read, detail: got }
    : { status: 'failed', ...read, detail: `Expected ${check.expected}, got ${got}.` };
}
