import type { Question } from '../../preload/contract';
import { listOf } from '../protocol/text';
import type { OpenUnits } from '../unit/open-units';
import { REASONS } from '../unit/reasons';
import type { Unit } from '../unit/unit';

interface ShutdownHost {
  changed(): void;
  /** Writes the settings and the records to disk. It never rejects. */
  save(): Promise<void>;
  /** Lists what would be lost if the process ended now, such as "the script's text". */
  unsaved(): string[];
  exit(): void;
}

interface PendingQuestion {
  /** Words the question for the present state. It gives nothing once there is no cause to ask. */
  word: () => Question | undefined;
  goAhead: () => Promise<void>;
  orElse?: () => Promise<void>;
}

const notSaved = (unsaved: readonly string[]): string => `Not saved yet: ${listOf(unsaved)}.`;
const LOSS = 'What is not saved is lost if you quit now.';
const CLEAN_UP = 'A script runs its clean-up first. Otherwise the relays stay as they are.';
const RECORDING_ENDS = 'The file keeps what has been recorded so far. The relays stay as they are.';

const lossQuestion = (unsaved: readonly string[], no: string): Question => ({
  message: notSaved(unsaved),
  detail: LOSS,
  yes: 'Quit Anyway',
  no,
});

/** What to ask before these units are closed, or nothing if no work or data is at stake. */
function questionAbout(
  units: readonly Unit[],
  verb: string,
  unsaved: readonly string[],
): Question | undefined {
  const running = units.flatMap(({ name, activities }) => {
    const atStake = activities.filter(({ work, stopped }) => {
      return (work.role === 'drives' || work.isRecording) && !stopped.aborted;
    });
    return atStake.length > 0 ? `${listOf(atStake.map(({ work }) => work.name))} on ${name}` : [];
  });
  if (running.length === 0)
    return unsaved.length > 0 ? lossQuestion(unsaved, 'Don’t Quit') : undefined;
  const losses = unsaved.length > 0 ? [notSaved(unsaved)] : [];
  const isDriving = units.some(({ activities }) =>
    activities.some(({ work }) => work.role === 'drives'),
  );
  return {
    message: [`Still running: ${running.join('; ')}.`, ...losses].join(' '),
    detail: isDriving ? CLEAN_UP : RECORDING_ENDS,
    yes: `Stop and ${verb}`,
    no: 'Keep Running',
  };
}

/** Closes units and quits. The user is asked first if that would stop work or lose data. */
export class Shutdown {
  #asked?: PendingQuestion;
  #quitting?: Promise<void>;
  /** What the user has agreed to lose by quitting. It is undefined if nobody is to be asked. */
  #givenUp?: readonly string[];

  constructor(
    private readonly units: OpenUnits,
    private readonly host: ShutdownHost,
  ) {}

  get question(): Question | undefined {
    const question = this.#asked?.word();
    // A question that has lost its cause must not come back when other work starts.
    if (!question) this.#asked = undefined;
    return question;
  }

  get isQuitting(): boolean {
    return this.#quitting !== undefined;
  }

  askToClose(unit: Unit): Promise<void> {
    return this.#ask(
      () => questionAbout([unit], 'Close', []),
      () => unit.close(),
    );
  }

  askToRemove(unit: Unit): Promise<void> {
    return this.#ask(
      () => questionAbout([unit], 'Remove', []),
      () => this.units.remove(unit),
    );
  }

  async askToQuit(): Promise<void> {
    // The disk may have recovered since the last try.
    if (this.host.unsaved().length > 0) await this.host.save();
    if (this.#quitting) return this.#quitting;
    const unsaved = this.host.unsaved();
    const stillUnsaved = (): string[] =>
      this.host.unsaved().filter((what) => unsaved.includes(what));
    return this.#ask(
      () => questionAbout(this.units.all, 'Quit', stillUnsaved()),
      () => this.#quit(REASONS.quit, unsaved),
    );
  }

  async answer(isYes: boolean): Promise<void> {
    const asked = this.#asked;
    this.#setQuestion(undefined);
    await (isYes ? asked?.goAhead() : asked?.orElse?.());
  }

  /** Quits without asking, once every clean-up has ended. Calling it again changes nothing. */
  quit(reason: string): Promise<void> {
    return this.#quit(reason, undefined);
  }

  #quit(reason: string, givenUp: readonly string[] | undefined): Promise<void> {
    this.#givenUp = givenUp;
    this.#setQuestion(undefined);
    return (this.#quitting ??= this.#shutDown(reason));
  }

  async #shutDown(reason: string): Promise<void> {
    // Save at the start as well, in case the system does not wait for a slow clean-up.
    await Promise.all([this.units.shutDown(reason), this.host.save()]);
    await this.host.save();
    const givenUp = this.#givenUp;
    const unsaved = givenUp ? this.host.unsaved().filter((what) => !givenUp.includes(what)) : [];
    if (unsaved.length === 0) {
      this.host.exit();
      return;
    }

    // The final save failed in a way that the user has not agreed to. The units are closed by now,
    // so the only choices are to try again or to quit.
    this.#quitting = undefined;
    this.#setQuestion({
      word: () => lossQuestion(unsaved, 'Try Again'),
      goAhead: () => this.quit(reason),
      orElse: () => this.#quit(reason, givenUp),
    });
  }

  async #ask(word: PendingQuestion['word'], goAhead: PendingQuestion['goAhead']): Promise<void> {
    if (word()) this.#setQuestion({ word, goAhead });
    else await goAhead();
  }

  #setQuestion(asked: PendingQuestion | undefined): void {
    this.#asked = asked;
    this.host.changed();
  }
}
