import type { Model } from '../../protocol/model';
import { deviceRequest } from '../../protocol/request';
import { compileCheck } from '../check';
import { mistake } from '../scanner';
import type { Question } from '../task';
import { channelOf } from './channel';
import { scaledCheck } from './scaled-check';
import type { Use } from './use';

/** The one command that a person would have typed. Throws `invalid`. */
export function compileUse({ named, state, expectation }: Use, model: Model): Question {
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
  // A name is never in counts, which would pass Supply > 2 at no voltage at all.
  const ownUnit = kind === 'analog' ? 'V' : '';
  const limits = expectation.limits.map((limit) => ({ ...limit, unit: limit.unit || ownUnit }));
  return { request, check: compileCheck(request, { ...expectation, limits }) };
}
