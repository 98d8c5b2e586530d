import { explainNoReply, type AddLabels, type Outcome, type Reply } from '../connection/exchange';
import { quote } from '../protocol/escapes';
import type { Request } from '../protocol/request';
import type { Assessment, Check } from './check';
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

  const { reply } = outcome;
  const { text, complete, meaning, isEndless } = reply;
  const assessment = complete ? check?.assess(reply) : undefined;
  const read = { reply: text, ...numbersOf(reply, assessment), durationMs: reply.roundTripMs };
  const shown = meaning
    ? showReply(text, meaning, addLabels(meaning, request, reply))
    : quote(text);
  const got = `${shown}${complete ? '' : ' (incomplete)'}${isEndless ? ' (and it went on)' : ''}`;
  if (!check) return { status: 'done', ...read, detail: got };
  if (assessment?.holds) {
    return { status: 'passed', ...read, detail: check.remark ? `${got}, ${check.remark}` : got };
  }
  const detail = `Expected ${check.expected}, got ${got}. ${assessment?.why ?? ''}`.trimEnd();
  return { status: 'failed', ...read, detail };
}

/** The user's own name and unit come first, where there are any. */
const showReply = (text: string, meaning: string, labelled: string): string =>
  labelled === meaning ? `${text} (${meaning})` : `${labelled} (${text})`;

function numbersOf({ number, readings }: Reply, assessment?: Assessment): Partial<StepOutcome> {
  const good = readings.find(({ quality }) => quality === 'good');
  if (readings[0]?.signal?.kind === 'analog') {
    return { value: number, isAnalog: true, volts: good?.value };
  }
  const { value, unit } = assessment?.measured ?? { value: number, unit: good?.unit };
  return value !== undefined && unit ? { value, unit } : { value };
}
