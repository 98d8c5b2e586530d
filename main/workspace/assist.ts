// The help beside the Console's command boxes: completions, an explanation, or what is wrong.

import type { CommandHelp, Completion, Problem, Rs232Help } from '../../preload/contract';
import { toProblem } from '../problem';
import { controlsOf, planReads } from '../protocol/controls';
import { unescape } from '../protocol/escapes';
import type { Command, Model } from '../protocol/model';
import { deviceRequest, rs232Request } from '../protocol/request';
import { describeShape, verbOf, type Row } from '../protocol/row';
import { RS232_LIMIT, TERMINATORS, type Terminator } from '../protocol/rs232';

const MOST_SPELLED_OUT = 8;
const FIRST_READ_KINDS = ['relay', 'line', 'analog', 'counter'];

const offer = ({ text, description }: Command): Completion => ({
  text,
  label: text,
  detail: description,
});

export function helpWithCommand(model: Model, typed: string): CommandHelp {
  const prefix = typed.trim().toUpperCase();
  const guessedLike = model.data.like ? undefined : model.data.guessedLike;
  if (prefix === '') return { completions: firstReads(model).map(offer), guessedLike };
  const completions = model.data.rows.flatMap((row) => completeRow(model, row, prefix));
  try {
    const { command } = deviceRequest(model, typed);
    if (!command) return { completions, guessedLike };
    const reply = command.query ? ` Reply: ${describeShape(command.query)}.` : '';
    return { explanation: `${command.description}.${reply}`, completions };
  } catch (error) {
    const problem = toProblem(error);
    const isUnfinished = problem.code === 'doubtful' && completions.length > 0;
    return isUnfinished ? { completions } : { problem, completions: [] };
  }
}

/** One query for each kind of channel that the model has. None of them changes anything. */
function firstReads(model: Model): Command[] {
  const controls = controlsOf(model);
  return FIRST_READ_KINDS.flatMap((kind) => {
    const ids = controls.flatMap((control) => (control.kind === kind ? control.id : []));
    return planReads(model, ids).slice(0, 1);
  });
}

/** Offers a reference row's verb until that is typed, then its commands if they are few enough. */
function completeRow(model: Model, row: Row, prefix: string): Completion[] {
  const verb = verbOf(row);
  const longer = [...model.commands.values()].filter(
    ({ row: own, text }) => own === row && text !== prefix && text.startsWith(prefix),
  );
  if (longer.length === 0) return [];
  if (prefix.length >= verb.length && longer.length <= MOST_SPELLED_OUT) {
    return longer.map(offer);
  }
  const detail = row.argument ? `${row.summary} (${row.argument.range})` : row.summary;
  return [{ text: prefix.length > verb.length ? prefix : verb, label: row.syntax, detail }];
}

export function helpWithRs232(
  model: Model,
  typed: string,
  terminator: Terminator,
  escapes: boolean,
): Rs232Help {
  let text = typed;
  let problem: Problem | undefined;
  try {
    if (escapes) text = unescape(typed);
    if (typed !== '') rs232Request(model, typed, terminator, { escapes });
  } catch (error) {
    problem = toProblem(error);
  }
  return { used: text.length + TERMINATORS[terminator].length, limit: RS232_LIMIT, problem };
}
