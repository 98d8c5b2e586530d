import { planReads } from '../protocol/controls';
import type { Command, Model } from '../protocol/model';
import { formatNumber } from '../protocol/row';
import { upTo } from '../protocol/rows/arguments';
import { queryKindsOf } from './levels';

const WIDTH = 80;

/** The parts of a unit that belong to no one channel, by their titles in the table of channels. */
export const WHOLE_UNIT = {
  queries: 'Queries',
  settings: 'Settings',
  portCommands: 'All relays at once',
  watchdog: 'Watchdog',
} as const;

type Symptom =
  | `reads ${'open' | 'closed'}`
  | `stays ${'low' | 'high'}`
  | `does not ${'close' | 'open' | 'count' | 'clear' | 'fire' | 'open the relay'}`
  | 'follows another channel'
  | 'drops out'
  | 'counts too many'
  | 'fires early'
  | 'wrong';

/** A part with its symptom, such as "PA1 stays low". */
export type FaultName = `${string} ${Symptom}`;

/** What a failed check says of the hardware. */
export interface Diagnosis {
  /** A channel's id, a relay's contact, or one of WHOLE_UNIT. */
  part: string;
  symptom: Symptom;
  /** Faults elsewhere that would cause this symptom. If one is found, this part is not blamed. */
  explainedBy?: FaultName[];
  /** What to name as faulty, if not just the part: "K1 or PA1". */
  suspect?: string;
  text: string;
}

/** A stage of the script. The report names each that the run did not get through. */
export interface Section {
  title: string;
  lines: number[];
  /** A part passes only if every section that lists it ran to its end. */
  parts: string[];
  /** The line that asks the operator to set something up. A No leaves the section untested. */
  requestLine?: number;
  /** The checks are valid only if commands came often enough to keep the watchdog from firing. */
  needsFeeding?: boolean;
}

/** The value that each signal should have, by its id. */
export type SignalStates = ReadonlyMap<string, number>;

/** Builds a test script line by line, and records what the failure of each line would mean. */
export class ScriptBuilder {
  readonly sections: Section[] = [];
  readonly diagnoses = new Map<number, (reply: string) => Diagnosis[]>();
  readonly #lines: string[] = [];

  constructor(readonly model: Model) {}

  get text(): string {
    return `${this.#lines.join('\n')}\n`;
  }

  /** Whether a step checks the reply to this query. */
  checks({ text }: Command): boolean {
    return this.#lines.some((line) => line.startsWith(`${text} `));
  }

  /** Adds a line that is not a step, such as a blank one. */
  write(text: string): void {
    this.#lines.push(text);
  }

  comment(text: string): void {
    const pieces = text.match(new RegExp(String.raw`\S.{0,${WIDTH - 3}}(?=\s|$)`, 'g')) ?? [];
    const indent = text.startsWith('- ') ? '  ' : '';
    for (const [i, piece] of pieces.entries()) this.write(`; ${i > 0 ? indent : ''}${piece}`);
  }

  section(title: string, parts: string[], { needsFeeding = false } = {}): void {
    this.sections.push({ title, parts, needsFeeding, lines: [] });
    this.write('');
    this.comment(title);
  }

  step(source: string, diagnose?: (reply: string) => Diagnosis[]): void {
    this.write(source);
    this.sections.at(-1)?.lines.push(this.#lines.length);
    if (diagnose) this.diagnoses.set(this.#lines.length, diagnose);
  }

  /** Asks the operator to set up what the rest of the section needs. */
  request(question: string): void {
    this.step(`ask "${question}"`);
    const section = this.sections.at(-1);
    if (section) section.requestLine = this.#lines.length;
  }

  send(text: string | undefined): void {
    if (text) this.step(text);
  }

  /**
   * Adds steps that check every signal in `state`. The signal in `focus` is also read by each kind
   * of query whose highest channel it is. That proves how the query numbers its channels, so the
   * other channels need not repeat it.
   */
  expect(state: SignalStates, blame: (id: string, got: number) => Diagnosis, focus?: string): void {
    const reads = (command: Command): string[] => command.query?.reads.map(({ id }) => id) ?? [];
    const ofFocus = queryKindsOf(this.model)
      .filter((command) => focus && reads(command).at(-1) === focus)
      .filter((command) => reads(command).every((id) => state.has(id)));
    const rest = [...state.keys()].filter((id) => !ofFocus.flatMap(reads).includes(id));

    for (const command of [...ofFocus, ...planReads(this.model, rest)]) {
      const { text, query } = command;
      if (!query) continue;
      const wrongIn = (number: number): [string, number][] =>
        query
          .values(number)
          .map((value, i): [string, number] => [reads(command)[i] ?? '', value])
          .filter(([id, value]) => value !== (state.get(id) ?? 0));
      const right = upTo(query.max + 1).find((number) => wrongIn(number).length === 0) ?? 0;
      this.step(`${text} = ${formatNumber(right, query)}`, (reply) =>
        wrongIn(parseInt(reply, query.radix)).map(([id, got]) => blame(id, got)),
      );
    }
  }
}

/** Gives the state in which the signal `on` is 1 and all the others are 0. */
export const onlyOn = (ids: readonly string[], on?: string): SignalStates =>
  new Map(ids.map((id) => [id, Number(id === on)]));
