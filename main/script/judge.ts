import { explainNoReply, type Outcome } from '../connection/exchange';
import type { Request } from '../protocol/request';
import type { Check } from './check';
import { quote } from './quoting';
import type { StepOutcome } from './types';

/** What an exchange means for the step that made it. */
export function judge(request: Request, check: Check | undefined, outcome: Outcome): StepOutcome {
  if (outcome.kind === 'done') {
    return { status: 'done', detail: request.command?.description ?? '' };
  }
  if (outcome.kind !== 'reply') {
    const explanation = explainNoReply(request, outcome);
    if (request.reply === 'required') return { status: 'trouble', detail: explanation };
    if (check) return { status: 'failed', detail: `Expected ${check.expected}. ${explanation}` };
    return { status: 'done', detail: outcome.kind === 'silence' ? 'No reply' : explanation };
  }

  const { text: reply, complete, decoded } = outcome.reply;
  const volts = request.command?.query?.range && decoded?.values[0]?.[1];
  const shown = decoded ? `${reply} (${decoded.meaning})` : quote(reply);
  const got = complete ? shown : `${shown} (incomplete)`;
  if (!check) return { status: 'done', reply, volts, detail: got };
  return complete && check.holds(reply)
    ? { status: 'passed', reply, volts, detail: got }
    : { status: 'failed', reply, volts, detail: `Expected ${check.expected}, got ${got}.` };
}
