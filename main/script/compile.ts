import { AduError } from '../problem';
import { relaysOf } from '../protocol/controls';
import { lookalikeOf, relayStatesOf } from '../protocol/lookalike';
import type { Model } from '../protocol/model';
import { compilePick } from '../protocol/pick';
import { deviceRequest, listenRequest, rs232Request, type Request } from '../protocol/request';
import { listOf } from '../protocol/text';
import { runWhole } from '../slices';
import { compileCheck, type Check } from './check';
import { MAX_ERRORS } from './limits';
import { parse, type Parsed } from './parse';
import { mistake } from './scanner';
import type { Action, Sending } from './statement';
import type { ScriptError } from './types';
import { watchdogWarnings, type Conditions } from './watchdog-warnings';

export interface Question {
  request: Request;
  check?: Check;
  warning?: string;
}

export type Task =
  | ({ kind: 'send' } & Question)
  | { kind: 'wait'; ms: number }
  | { kind: 'ask'; question: string }
  | { kind: 'pulse'; relay: string; close: Request; open: Request; ms: number }
  | ({ kind: 'until'; withinMs: number } & Question);

/** A script that has been checked against one model. */
export interface Script extends Omit<Parsed<Task>, 'errors'> {
  /** What may not go as meant. It does not keep the script from running. */
  warnings: ScriptError[];
}

/** The mistakes that show without knowing the model. */
export function checkSyntax(text: string): ScriptError[] {
  return runWhole(parse(text, (action) => action)).errors;
}

export type Compiled = { script: Script } | { errors: ScriptError[] };

/** `conditions` are those of the run, if known. They change only the warnings. */
export const compileScript = (text: string, model: Model, conditions?: Conditions): Compiled =>
  runWhole(compiling(text, model, conditions));

/** The same as a job that pauses, since the longest script takes seconds. */
export function* compiling(
  text: string,
  model: Model,
  conditions?: Conditions,
): Generator<void, Compiled> {
  const compile = (action: Action): Task => compileAction(action, model);
  const { errors, ...parsed } = yield* parse(text, compile, !model.data.isComplete);
  if (errors.length > 0) return { errors };
  // An empty file must not pass for a test that passed.
  if (parsed.stepsTotal === 0) {
    return { errors: [{ line: 1, message: 'The script has no steps to run. Add a command.' }] };
  }
  const warnings = parsed.steps
    .flatMap(({ line, task }) =>
      'warning' in task && task.warning ? { line, message: task.warning } : [],
    )
    .concat(watchdogWarnings([...parsed.body, ...parsed.cleanup], conditions))
    .sort((a, b) => a.line - b.line)
    .slice(0, MAX_ERRORS);
  return { script: { ...parsed, warnings } };
}

function compileAction(action: Action, model: Model): Task {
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
      return { kind: 'send', ...compileSending(action, model) };
  }
}

function compileSending(sending: Sending, model: Model): Question {
  const request = requestOf(sending, model);
  const { expectation } = sending;
  const warning = warnOfSentCheck(sending);
  if (expectation) {
    const check = compileCheck(request, expectation);
    const reads = expectation.kind === 'number' ? expectation.reads : undefined;
    const asked = reads === undefined ? request : { ...request, pick: compilePick(reads) };
    return { request: asked, check, warning: warning ?? check.warning };
  }
  // No known model answers a relay command, and listening for that would hold the relay closed.
  const isSwitch = relayStatesOf(request).length > 0;
  return { request: isSwitch ? { ...request, reply: 'none' } : request, warning };
}

function requestOf(sending: Sending, model: Model): Request {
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

/** Where any text may be a command, a sign with no space before it is sent with the rest. */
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
    if (!(error instanceof AduError) || error.code !== 'doubtful') throw error;
    throw new AduError('doubtful', `${error.message} To send it anyway, write raw before it.`);
  }
}

function switchesOf(relay: string, model: Model): { close: Request; open: Request } {
  const relays = relaysOf(model);
  const [open, close] = relays.find(({ id }) => id === relay)?.writes ?? [];
  if (open && close)
    return { close: deviceRequest(model, close), open: deviceRequest(model, open) };
  throw mistake(
    relays.length > 0
      ? `There is no relay ${relay}: the ${model.name} has ${listOf(relays.map(({ id }) => id))}.`
      : `No relay command of the ${model.name} is known. Use the commands of a known model, or write them with a wait between.`,
  );
}

function refuseClearing({ command, text }: Request, sending: Sending): void {
  const mayBeUnlisted = sending.kind === 'device' && !sending.isRaw;
  if (!(command ?? (mayBeUnlisted ? lookalikeOf(text) : undefined))?.sets) return;
  throw mistake(
    `${text} changes what it reads, so it cannot be asked again and again. Use a plain read, such as RE0.`,
  );
}
