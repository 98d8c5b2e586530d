// Parses a whole script into steps and repeats. statement.ts parses each line.

import { AduError } from '../problem';
import { grouped } from '../protocol/text';
import * as limits from './limits';
import { FollowOnError, type ScriptNames } from './names/script-names';
import { NAME_PLACE } from './names/spelling';
import { mistake, Scanner } from './scanner';
import { parseStatement, type StepStatement, type Statement } from './statement';
import { suggest } from './suggestion';

/** Lines are numbered from 1. */
export interface ScriptError {
  line: number;
  message: string;
}

export interface Step<T> {
  line: number;
  /** The step as it was written, without its comment. */
  source: string;
  /** How many times a full run executes the step. */
  runs: number;
  task: T;
}

export interface Repeat<T> {
  line: number;
  source: string;
  count: number;
  /** The interval of a paced repeat, as in `repeat 100 every 2 s`. */
  everyMs?: number;
  block: Block<T>;
}

/** The start of one round of a paced repeat. */
export interface RoundStart {
  line: number;
  source: string;
  everyMs: number;
  isFirst: boolean;
}

export type Block<T> = (Step<T> | Repeat<T>)[];

export interface Parsed<T> {
  body: Block<T>;
  /** The steps after `finally`. */
  cleanup: Block<T>;
  /** Every step once, in the order of the lines. */
  steps: Step<T>[];
  paced: Repeat<T>[];
  /** The number of steps in a full run, repeats counted. */
  stepsTotal: number;
  /** The line number of `finally`, or Infinity if there is none. */
  finallyLine: number;
  /** The `watchdog` line, which applies to the whole run wherever it stands. */
  watchdog?: { line: number; ms: number };
  errors: ScriptError[];
}

/** What one line says, with its step compiled. */
type ParsedLine<T> =
  Exclude<Statement, StepStatement> | { kind: 'step'; task: T; asksItem?: boolean };

const isAction = (statement: Statement): statement is StepStatement =>
  !['repeat', 'name', 'watchdog', 'end', 'finally'].includes(statement.kind);

const byLine = (a: ScriptError, b: ScriptError): number => a.line - b.line;

/**
 * Parses a whole script, pausing after each line, and collects every error. `compile` turns each
 * step into a task, and may throw an AduError to add an error for its line.
 */
export function* parse<T>(
  text: string,
  names: ScriptNames,
  compile: (action: StepStatement) => T,
  takesAnyCommand = false,
): Generator<void, Parsed<T>> {
  const parser = new Parser(names, compile, takesAnyCommand);
  const { errors } = parser.parsed;
  const refuse = (line: number, message: string): Parsed<T> => {
    errors.push({ line, message });
    errors.sort(byLine);
    return parser.parsed;
  };
  if (text.length > limits.MAX_SCRIPT_BYTES) return refuse(1, `The script ${limits.TOO_LARGE}`);
  const lines = text.split(/\r\n?|\n/, limits.MAX_LINES + 2);
  if (lines.at(-1) === '') lines.pop();
  if (lines.length > limits.MAX_LINES) {
    const most = grouped(limits.MAX_LINES);
    return refuse(limits.MAX_LINES + 1, `A script has at most ${most} lines. Use repeat.`);
  }

  // Names are declared in a first pass, since a name may be used above its line.
  for (const pass of ['declare', 'read'] as const) {
    for (const [index, source] of lines.entries()) {
      const line = index + 1;
      if (errors.length >= limits.MAX_ERRORS) {
        return refuse(
          line,
          'There are too many errors to go on. Check that this is the right file.',
        );
      }
      try {
        parser[pass](line, source);
      } catch (error) {
        if (!(error instanceof AduError)) throw error;
        if (!(error instanceof FollowOnError)) errors.push({ line, message: error.message });
      }
      if (parser.open.length > limits.MAX_NESTING) {
        return refuse(line, `repeat nests ${limits.MAX_NESTING} deep at most. Is an end missing?`);
      }
      yield;
    }
  }
  for (const { line } of parser.open) errors.push({ line, message: 'This repeat needs an end.' });
  errors.sort(byLine);
  return parser.parsed;
}

class Parser<T> {
  readonly parsed: Parsed<T> = {
    body: [],
    cleanup: [],
    steps: [],
    paced: [],
    stepsTotal: 0,
    finallyLine: Infinity,
    errors: [],
  };
  /** The repeats that have not ended yet, the outermost first. */
  readonly open: Repeat<T>[] = [];
  #part = this.parsed.body;
  #itemLine?: number;

  constructor(
    private readonly names: ScriptNames,
    private readonly compile: (action: StepStatement) => T,
    private readonly takesAnyCommand: boolean,
  ) {}

  declare(line: number, text: string): void {
    if (text.length <= limits.MAX_LINE_LENGTH) this.names.declare(line, text);
  }

  read(line: number, text: string): void {
    if (text.length > limits.MAX_LINE_LENGTH) {
      throw mistake(`A line has at most ${grouped(limits.MAX_LINE_LENGTH)} characters. Split it.`);
    }
    const scanner = new Scanner(text);
    if (scanner.isAtEnd) return;
    // The repeat is opened before its count is parsed, so a bad count is not also an error at
    // `end`.
    const repeat: Repeat<T> = { line, source: scanner.source, count: 1, block: [] };
    const opens =
      scanner.peek(/^repeat(?![a-z])/i) && !this.names.find(scanner.peek(NAME_PLACE) ?? '');
    if (opens) this.open.push(repeat);

    const statement = this.#readWithAdvice(scanner);
    if (statement.kind === 'name') return;
    if (statement.kind === 'step' && statement.asksItem) this.#checkItemPlace(line);
    if (statement.kind === 'repeat')
      [repeat.count, repeat.everyMs] = [statement.count, statement.everyMs];
    else if (statement.kind === 'watchdog') this.#setWatchdog(line, statement.ms);
    else if (statement.kind === 'end') this.#endRepeat();
    else if (statement.kind === 'finally') this.#startCleanup(line);
    else this.#addStep({ line, source: scanner.source, task: statement.task });
  }

  #read(scanner: Scanner): ParsedLine<T> {
    const statement = parseStatement(scanner, this.names, this.takesAnyCommand);
    if (!isAction(statement)) return statement;
    const asksItem = statement.kind === 'ask' && statement.isItem;
    return { kind: 'step', task: this.compile(statement), asksItem };
  }

  #readWithAdvice(scanner: Scanner): ParsedLine<T> {
    try {
      return this.#read(scanner);
    } catch (error) {
      if (!(error instanceof AduError) || error instanceof FollowOnError) throw error;
      const advice = suggest(scanner.source, this.names, (line) => this.#read(new Scanner(line)));
      throw advice ? mistake(advice) : error;
    }
  }

  get #block(): Block<T> {
    return this.open.at(-1)?.block ?? this.#part;
  }

  #addStep(written: Omit<Step<T>, 'runs'>): void {
    const runs = this.open.reduce((product, { count }) => product * count, 1);
    if (!(this.parsed.stepsTotal + runs <= limits.MAX_STEPS)) {
      throw mistake(`A run has at most ${grouped(limits.MAX_STEPS)} steps. Repeat less.`);
    }
    const step = { ...written, runs };
    this.parsed.stepsTotal += runs;
    this.parsed.steps.push(step);
    this.#block.push(step);
  }

  /** Checks where `ask item` stands. A run has one verdict, so it can test only one item. */
  #checkItemPlace(line: number): void {
    if (this.#itemLine) {
      throw mistake(`A run has one item, and line ${this.#itemLine} asks for it. Remove this.`);
    }
    if (this.open.length > 0) {
      throw mistake('A run has one item, so ask item cannot be in a repeat. Move it above that.');
    }
    if (this.#part === this.parsed.cleanup) {
      throw mistake('ask item would hold up the clean-up. Move it above finally.');
    }
    this.#itemLine = line;
  }

  #setWatchdog(line: number, ms: number): void {
    const first = this.parsed.watchdog?.line;
    if (first) throw mistake(`Line ${first} sets the watchdog for the whole run. Remove this.`);
    this.parsed.watchdog = { line, ms };
  }

  #endRepeat(): void {
    const repeat = this.open.pop();
    if (!repeat) throw mistake('This end has no repeat. Remove it; finally needs none.');
    // An empty repeat is dropped, because it would spin with no chance to stop it.
    if (repeat.count === 0 || repeat.block.length === 0) return;
    this.#block.push(repeat);
    if (repeat.everyMs) this.parsed.paced.push(repeat);
  }

  #startCleanup(line: number): void {
    if (this.open.length > 0) throw mistake('finally cannot be inside a repeat. Put an end first.');
    if (this.#part === this.parsed.cleanup) throw mistake('A script has one finally. Remove this.');
    this.#part = this.parsed.cleanup;
    this.parsed.finallyLine = line;
  }
}

/** Yields the steps in the order that they run, and a marker at the start of each paced round. */
export function* unroll<T>(block: Block<T>): Generator<Step<T> | RoundStart> {
  for (const item of block) {
    if ('task' in item) {
      yield item;
      continue;
    }
    const { line, source, everyMs } = item;
    for (let round = 0; round < item.count; round++) {
      if (everyMs) yield { line, source, everyMs, isFirst: round === 0 };
      yield* unroll(item.block);
    }
  }
}
