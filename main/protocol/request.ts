import { AduError } from '../problem';
import { unescape } from './escapes';
import type { Command, Model } from './model';
import type { PickNumber } from './pick';
import { encodeReport, type CommandPipe } from './hid-reports';
import { verbOf } from './row';
import { frameRs232, MAX_REPLY_LINES, RS232_LIMIT, TERMINATORS, type Terminator } from './rs232';
import { nameCharacter } from './text';

/** A command or RS232 text that has been checked and encoded as reports. */
export interface Request {
  pipe: CommandPipe;
  text: string;
  reports: readonly Uint8Array[];
  /** A reply is `possible` if nothing is known of the command. Silence is then not an error. */
  reply: 'none' | 'required' | 'possible';
  /** The known command. It is absent for RS232 text and for commands not in the model's table. */
  command?: Command;
  /** How many lines an RS232 reply has. Without this, a silence ends the reply. */
  lines?: number;
  /** The script's `reads` pattern, which finds the number in a line that has other text too. */
  pick?: PickNumber;
}

export interface Rs232Options {
  /** How many lines the reply has. With 0, no reply is awaited. */
  lines?: number;
  /** Reads \xHH and the like, as a script does. */
  escapes?: boolean;
}

/**
 * Checks a device command. Throws `invalid` if it cannot be sent at all, and `doubtful` if the
 * model does not have it, unless `unchecked` is set.
 */
export function deviceRequest(model: Model, typed: string, { unchecked = false } = {}): Request {
  const text = typed.trim();
  const { reportSize, isComplete } = model.data;
  if (text === '') throw new AduError('invalid', 'Type a command first.');
  refuseCharacters(text, /[^ -~]/u, 'A command is printable ASCII');
  if (text.length >= reportSize) {
    throw new AduError(
      'invalid',
      `That is ${text.length} characters, and the ${model.name} takes at most ${reportSize - 1}. Send one command at a time.`,
    );
  }

  const command = model.commands.get(text.toUpperCase());
  if (!command && isComplete && !unchecked) {
    throw new AduError('doubtful', explainMistake(model, text.toUpperCase()));
  }
  const reply = command ? (command.query ? 'required' : 'none') : 'possible';
  const reports = [encodeReport('device', text, reportSize)];
  return { pipe: 'device', text, reports, reply, command };
}

/** Checks RS232 text, whose spaces and letter case are kept. Throws `invalid`. */
export function rs232Request(
  model: Model,
  typed: string,
  terminator: Terminator,
  { lines, escapes = false }: Rs232Options = {},
): Request {
  requireRs232(model);
  if (lines !== undefined && !(Number.isInteger(lines) && lines >= 0 && lines <= MAX_REPLY_LINES)) {
    throw new AduError(
      'invalid',
      `The number of lines is a whole number from 0 to ${MAX_REPLY_LINES}.`,
    );
  }
  const otherBytes = ` For another byte, ${escapes ? '' : 'turn escapes on and '}write it as in \\xB0.`;
  refuseCharacters(typed, /\P{ASCII}/u, 'RS232 text is ASCII without NUL', otherBytes);
  const text = (escapes ? unescape(typed) : typed) + TERMINATORS[terminator];
  if (text === '') throw new AduError('invalid', 'Type some text or choose a terminator first.');
  refuseCharacters(text, /\0/, 'RS232 text is without NUL');
  if (text.length > RS232_LIMIT) {
    const included = terminator === 'none' ? '' : ` with the ${terminator}`;
    throw new AduError(
      'invalid',
      `That is ${text.length} characters${included}, and the RS232 pipe takes at most ${RS232_LIMIT}. Shorten it.`,
    );
  }
  const reports = frameRs232(text, model.data.reportSize);
  return { pipe: 'rs232', text, reports, reply: lines === 0 ? 'none' : 'possible', lines };
}

/** Makes a request that sends nothing and awaits the next RS232 line. Throws `invalid`. */
export function listenRequest(model: Model): Request {
  requireRs232(model);
  return { pipe: 'rs232', text: '', reports: [], reply: 'possible' };
}

function requireRs232({ data, name }: Model): void {
  if (data.rs232 === 'no') throw new AduError('invalid', `The ${name} has no RS232 port.`);
}

function refuseCharacters(text: string, forbidden: RegExp, rule: string, advice = ''): void {
  const character = forbidden.exec(text)?.[0];
  if (character)
    throw new AduError('invalid', `${rule}, so remove ${nameCharacter(character)}.${advice}`);
}

function explainMistake(model: Model, text: string): string {
  const meant = model.data.corrections?.[text] ?? text.replaceAll(' ', '');
  if (model.commands.has(meant)) {
    return `The ${model.name} has no command ${text}. Did you mean ${meant}?`;
  }
  const row = model.data.rows.find(
    (row) => row.argument && verbOf(row) === /^[A-Z]*/.exec(text)?.[0],
  );
  return row?.argument
    ? `${text} does not fit ${row.syntax}: the ${model.name} ${row.argument.limit}.`
    : `The ${model.name} has no command ${text}.`;
}
