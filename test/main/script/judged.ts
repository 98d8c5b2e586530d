import { RunNaming } from '../../../main/run/run-naming';
import { modelOf } from '../../../main/protocol/models';
import { readAnswer, readText } from '../../../main/protocol/reading';
import { judge } from '../../../main/run/judge';
import { compileScript } from '../../support/compile';

/** The outcome of a one-line script that gets this reply. */
export function judged(line, text, productId = 200) {
  const compiled = compileScript(line, modelOf(productId));
  if ('errors' in compiled) throw new Error(compiled.errors[0].message);
  const { task } = compiled.script.steps[0];
  if (!('request' in task)) throw new Error('The step asks nothing');
  const { request } = task;
  const query = request.command?.query;
  const message = { text, complete: true };
  const readout = query ? readAnswer(query, text, 0) : readText(message, 0, request);
  const outcome = readout
    ? ({ kind: 'reply', reply: { ...message, ...readout, roundTripMs: 1 } } as const)
    : ({ kind: 'silence', timeoutMs: 500, misfit: text } as const);
  return judge(task, outcome, new RunNaming(undefined));
}

export const passes = (line, text, productId?) => judged(line, text, productId).status === 'passed';
