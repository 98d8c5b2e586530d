import { commandOnAnyModel } from '../../protocol/effects';
import type { Model } from '../../protocol/model';
import { deviceRequest } from '../../protocol/request';
import { compileCheck } from '../check';
import { mistake } from '../scanner';
import type { StepStatement } from '../statement';
import type { CheckedRequest } from '../task';
import { channelOf } from './channel';
import type { NameLine } from './name-line';
import { scaledCheck } from './scaled-check';
import type { NameUse } from './use';

/** Compiles the use of a name to one command, such as `Pump on` to SK0. Throws `invalid`. */
export function compileUse({ named, state, expectation }: NameUse, model: Model): CheckedRequest {
  const { spelled, label } = named;
  const { id, kind, writes, read } = channelOf(named, model);
  const text = state === undefined ? read : writes[state];
  if (text === undefined) {
    throw mistake(
      state === undefined
        ? `No command of the ${model.name} is known to read ${id}. ${spelled} can only be switched.`
        : `${spelled} is ${id}, which can be read but not switched. Check it, as in ${spelled} > 0.`,
    );
  }
  const request = deviceRequest(model, text);
  const query = request.command?.query;
  const { scale } = label;
  if (!expectation) return { request, scale };
  if (expectation.kind !== 'number') return { request, check: compileCheck(request, expectation) };
  if (scale && query) {
    return { request, scale, check: scaledCheck(spelled, scale, query, expectation.limits) };
  }
  // An analog name's limit defaults to volts. In counts, Supply > 2 would pass at almost 0 V.
  const ownUnit = kind === 'analog' ? 'V' : '';
  const limits = expectation.limits.map((limit) => ({ ...limit, unit: limit.unit || ownUnit }));
  return { request, check: compileCheck(request, { ...expectation, limits }) };
}

/**
 * In a script that has names, refuses a command that is probably a mistaken use of one. `Pumpoff`
 * would leave the pump running, and `RUN21 > 30`, which is in counts, would pass at no pressure.
 * Throws `invalid`.
 */
export function refuseMistakenUse(
  action: StepStatement,
  names: readonly NameLine[],
  model: Model,
): void {
  if (names.length === 0 || action.kind !== 'device' || action.isRaw) return;
  const { text, expectation } = action;
  const command = model.commands.get(text.toUpperCase()) ?? commandOnAnyModel(text);
  if (!command) {
    throw mistake(
      `${text} is no known command, and no name in this script. Add its name line, or write raw before it to send it anyway.`,
    );
  }
  const input = command.query?.range && command.query.reads[0]?.id;
  const named = names.find(({ channelId, label }) => channelId === input && label.scale);
  if (named && expectation?.kind === 'number' && expectation.limits.every(({ unit }) => !unit)) {
    throw mistake(
      `A limit on ${text} is in counts, not on the scale of ${named.spelled}. Check ${named.spelled} instead, give the limit in V, or for counts write raw before it.`,
    );
  }
}
