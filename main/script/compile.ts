import { GAP_MS } from '../connection/connection';
import { AduError } from '../problem';
import { commandOnAnyModel, valuesSetBy } from '../protocol/effects';
import type { Model } from '../protocol/model';
import { compilePick } from '../protocol/pick';
import { deviceRequest, listenRequest, rs232Request, type Request } from '../protocol/request';
import { switchesOf } from '../protocol/switches';
import { compileCheck } from './check';
import { gapWarnings } from './gap-warnings';
import { MAX_ERRORS } from './limits';
import { compileUse, refuseMistakenUse } from './names/compile-use';
import { ScriptNames } from './names/script-names';
import { whyQuoted } from './names/spelling';
import type { NameUse } from './names/use';
import { parse, type ScriptError } from './parse';
import { mistake } from './scanner';
import type { StepStatement, Sending } from './statement';
import type { CheckedRequest, Script, Task } from './task';
import { watchdogErrors, watchdogWarnings, type WatchdogConditions } from './watchdog-checks';

export type Compiled = { script: Script } | { errors: ScriptError[] };

/**
 * Checks a script against a model, and compiles it. This is a generator that pauses after each
 * line, since the longest script takes seconds. With no model it gives only the errors that every
 * model would have, which may be none. The run's `conditions` affect only the warnings.
 */
export function* compiling(
  text: string,
  model: Model | undefined,
  conditions?: WatchdogConditions,
): Generator<void, Compiled> {
  const names = new ScriptNames(model);
  if (!model) return { errors: (yield* parse(text, names, (action) => action)).errors };
  const compile = (action: StepStatement): Task => {
    const task = compileAction(action, model);
    refuseMistakenUse(action.kind === 'until' ? action.query : action, names.all, model);
    return task;
  };
  const { errors, ...parsed } = yield* parse(text, names, compile, !model.data.isComplete);
  errors.push(...watchdogErrors(parsed, model).slice(0, MAX_ERRORS));
  if (errors.length > 0) return { errors: errors.sort((a, b) => a.line - b.line) };
  // An empty file must not pass for a test that passed.
  if (parsed.stepsTotal === 0) {
    return { errors: [{ line: 1, message: 'The script has no steps to run. Add a command.' }] };
  }
  const whole = [...parsed.body, ...parsed.cleanup];
  const warnings = parsed.steps
    .flatMap(({ line, task }) =>
      'warning' in task && task.warning ? { line, message: task.warning } : [],
    )
    .concat(parsed.watchdog ? [] : watchdogWarnings(whole, conditions))
    .concat(gapWarnings(whole, conditions?.gapMs ?? GAP_MS.default))
    .sort((a, b) => a.line - b.line)
    .slice(0, MAX_ERRORS);
  return { script: { ...parsed, labels: names.labels, warnings } };
}

function compileAction(action: StepStatement, model: Model): Task {
  switch (action.kind) {
    case 'wait':
    case 'ask':
      return action;
    case 'pulse':
      return { ...action, ...switchesOf(action.relay, model) };
    case 'until': {
      const question = compileSending(action.query, model);
      refuseClearing(question.request, action.query);
      return { kind: 'until', withinMs: action.withinMs, ...question };
    }
    case 'device':
    case 'rs232':
    case 'listen':
    case 'named':
      return { kind: 'send', ...compileSending(action, model) };
  }
}

function compileSending(sending: Sending, model: Model): CheckedRequest {
  if (sending.kind === 'named') return compileUse(sending, model);
  const request = requestOf(sending, model);
  const { expectation } = sending;
  const warning = warnOfSentCheck(sending);
  if (expectation) {
    const check = compileCheck(request, expectation);
    const reads = expectation.kind === 'number' ? expectation.reads : undefined;
    const asked = reads === undefined ? request : { ...request, pick: compilePick(reads) };
    return { request: asked, check, warning: warning ?? check.warning };
  }
  // No known model answers a command that sets a relay or a setting. Waiting for a reply would keep
  // a relay closed for too long, or let the watchdog expire.
  const isSilent = valuesSetBy(request).some(
    ([{ kind }]) => kind === 'relay' || kind === 'setting',
  );
  return { request: isSilent ? { ...request, reply: 'none' } : request, warning };
}

function requestOf(sending: Exclude<Sending, NameUse>, model: Model): Request {
  switch (sending.kind) {
    case 'device':
      return commandRequest(model, sending.text, sending.isRaw);
    case 'rs232': {
      const { text, terminator, lines } = sending;
      return rs232Request(model, text, terminator, { lines, escapes: true });
    }
    case 'listen':
      return listenRequest(model);
  }
}

/** Warns of a sign with no space before it, as in XY>3, which is sent as part of the command. */
function warnOfSentCheck(sending: Sending): string | undefined {
  if (sending.kind !== 'device' || sending.isQuoted) return;
  const { text, expectation } = sending;
  const sign = (expectation ? /(?<=.)(?:[<>]|!$)/ : /(?<=.)[<>]/).exec(text)?.[0];
  if (!sign) return;
  return `${text} is sent as the command. For a check, put a space before the ${sign}. To send it so, write raw "${text}".`;
}

function commandRequest(model: Model, text: string, unchecked: boolean): Request {
  try {
    return deviceRequest(model, text, { unchecked });
  } catch (error) {
    if (!(error instanceof AduError)) throw error;
    // No known command has four letters in a row, or one beyond ASCII.
    const isWord = !unchecked && /\p{L}{4}|(?![a-z])\p{L}/iu.test(text) && !whyQuoted(text);
    if (isWord) {
      const cause = `${text} is no command of the ${model.name}. A name works only in a script that has its name line.`;
      const raw = error.code === 'doubtful' ? ' To send it anyway, write raw before it.' : '';
      throw mistake(cause + raw);
    }
    if (error.code !== 'doubtful') throw error;
    throw new AduError('doubtful', `${error.message} To send it anyway, write raw before it.`);
  }
}

function refuseClearing({ command, text }: Request, sending: Sending): void {
  const mayBeUnlisted = sending.kind === 'device' && !sending.isRaw;
  if (!(command ?? (mayBeUnlisted ? commandOnAnyModel(text) : undefined))?.sets) return;
  throw mistake(
    `${text} changes what it reads, so it cannot be asked again and again. Use a plain read, such as RE0.`,
  );
}
