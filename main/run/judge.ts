import { explainNoReply, type AddLabels, type Outcome, type Reply } from '../connection/exchange';
import { quote } from '../protocol/escapes';
import { scaleAndRound, type Scale } from '../protocol/names/scale';
import type { Totals } from '../protocol/names/totals';
import { garbleHint } from '../protocol/rs232';
import type { Assessment } from '../script/comparison';
import type { CheckedRequest } from '../script/task';
import type { StepOutcome } from './result';

export const IN_DOUBT = ', which may be the reply to an earlier command';

/** The labels and counter totals that a run applies to each reply. */
export interface Naming {
  readonly addLabels: AddLabels;
  readonly totals: Totals;
}

/** Turns an exchange's outcome into the status, numbers and wording of the step that made it. */
export function judge(
  { request, check, scale }: CheckedRequest,
  outcome: Outcome,
  { addLabels, totals }: Naming,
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
  const assessment = complete ? check?.assess(reply, totals) : undefined;
  const numbers = scale ? scaledNumbersOf(reply, scale, totals) : numbersOf(reply, assessment);
  const read = { reply: text, ...numbers, durationMs: reply.roundTripMs };
  const shown = meaning
    ? showReply(text, meaning, addLabels(meaning, request, reply))
    : quote(text);
  const got = `${shown}${complete ? '' : ' (incomplete)'}${isEndless ? ' (and it went on)' : ''}`;
  if (!check) return { status: 'done', ...read, detail: got };
  if (assessment?.holds) {
    return { status: 'passed', ...read, detail: check.remark ? `${got}, ${check.remark}` : got };
  }
  const hint = garbleHint(text, request);
  const why = [hint && `${hint}.`, assessment?.why].filter(Boolean).join(' ');
  const detail = `Expected ${check.expected}, got ${got}. ${why}`.trimEnd();
  return { status: 'failed', ...read, detail };
}

/** Shows a reply with its meaning. If the user has named the channel, that wording comes first. */
const showReply = (text: string, meaning: string, labelled: string): string =>
  labelled === meaning ? `${text} (${meaning})` : `${labelled} (${text})`;

function scaledNumbersOf(
  { readings: [reading] }: Reply,
  scale: Scale,
  totals: Totals,
): Partial<StepOutcome> {
  if (reading?.quality !== 'good') return {};
  const value = scaleAndRound(scale, totals.of(reading), reading.step);
  return { value, unit: scale.unit || undefined, volts: reading.step && reading.value };
}

function numbersOf({ number, readings }: Reply, assessment?: Assessment): Partial<StepOutcome> {
  const good = readings.find(({ quality }) => quality === 'good');
  if (readings[0]?.signal?.kind === 'analog') {
    return { value: number, isAnalog: true, volts: good?.value };
  }
  const { value, unit } = assessment?.measured ?? { value: number, unit: good?.unit };
  return value !== undefined && unit ? { value, unit } : { value };
}
