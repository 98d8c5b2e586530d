import { InvalidArgumentError, Option, type Command } from 'commander';
import { GAP_MS, TIMEOUT_MS } from '../connection/connection';
import { MAX_REPLY_LINES, TERMINATORS, type Terminator } from '../protocol/rs232';
import { WAIT_SECONDS } from '../unit/open-when-free';

/** The limit is three weeks, because a Node timer cannot exceed 24 days. */
const MAX_SECONDS = 21 * 24 * 3600;

function numberBetween(least: number, most: number, unit: string): (text: string) => number {
  return (text) => {
    const number = Number(text);
    if (/^\d*\.?\d+$/.test(text) && number >= least && number <= most) return number;
    throw new InvalidArgumentError(`Give a number of ${unit} from ${least} to ${most}.`);
  };
}

export const parseSeconds = numberBetween(0.001, MAX_SECONDS, 'seconds');

export function parseLines(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_REPLY_LINES) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 0 to ${MAX_REPLY_LINES}.`);
}

export const gapOption = (): Option =>
  new Option('--gap <MS>', 'the quiet that ends an RS232 reply')
    .argParser(numberBetween(GAP_MS.min, GAP_MS.max, 'milliseconds'))
    .default(GAP_MS.default);

export const likeOption = (): Option =>
  new Option('--like <N>', "assume a known model's commands: 218 or ADU218");

export const allOption = (): Option =>
  new Option('--all', 'every attached unit, all at once').conflicts(['serial', 'product', 'like']);

export const printOption = (): Option =>
  new Option('--print', "print the test's script, and do not run it").conflicts([
    'json',
    'html',
    'junit',
    'csv',
  ]);

export function parseTerminator(text: string): Terminator {
  const names = Object.keys(TERMINATORS) as Terminator[];
  const terminator = names.find((name) => name.toLowerCase() === text.toLowerCase());
  if (!terminator) throw new InvalidArgumentError(`Choose from ${names.join(', ')}.`);
  return terminator;
}

export function parsePath(text: string): string {
  if (text === '' || text.startsWith('--')) throw new InvalidArgumentError('Name a file.');
  return text;
}

/** Refuses a repeated option. Commander would take the last, and might open the wrong unit. */
function onlyOnce(text: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('Name one unit only.');
  return text;
}

export function withJsonOption(command: Command): Command {
  return command.option('--json', 'print the result as JSON');
}

export function withUnitOptions(command: Command): Command {
  const serial = new Option('--serial <S>', 'use the unit with this serial number');
  return withJsonOption(command)
    .addOption(serial.argParser(onlyOnce).conflicts('product'))
    .option('--product <N>', 'use the only unit of this model: 200, ADU200 or 0xC8', onlyOnce)
    .addOption(likeOption())
    .option(
      '--timeout <MS>',
      'how long to wait for a reply',
      numberBetween(TIMEOUT_MS.min, TIMEOUT_MS.max, 'milliseconds'),
      TIMEOUT_MS.default,
    )
    .option(
      '--wait <SECONDS>',
      'how long to wait for a unit that is in use',
      numberBetween(0, MAX_SECONDS, 'seconds'),
      WAIT_SECONDS,
    );
}

export function withRunOptions(command: Command): Command {
  return withUnitOptions(command)
    .option('--keep-going', 'count failed checks and go on')
    .addOption(gapOption())
    .option('--html <FILE>', 'save a report for people, to read or print', parsePath)
    .option('--operator <NAME>', 'who ran it, for the reports')
    .option('--note <TEXT>', 'anything else that the reports should say')
    .option('--junit <FILE>', 'save a JUnit XML report', parsePath)
    .option('--csv <FILE>', 'save every step as CSV', parsePath)
    .option('--finally-limit <SECONDS>', 'give up on a finally that takes longer', parseSeconds);
}
