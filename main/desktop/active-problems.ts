import type { AppState, Problem } from '../../preload/contract';
import { AduError, toProblem, type ProblemCode } from '../problem';
import type { Application } from './application';

/** The most problems to track, which is far more than the window can show at once. */
const MOST_KEPT = 100;

/** These errors depend on which units are attached, but are thrown where that list is not known. */
const ABOUT_ATTACHED: readonly ProblemCode[] = [
  'no-match',
  'ambiguous',
  'unplugged',
  'no-driver',
  'no-permission',
  'in-use',
];

/**
 * Keeps track of which errors are still true, so that no control has to. An error that describes
 * some state carries a function, `about`, that reads that state. It is called when the error goes
 * to the window and again for each `AppState`. The error stays active until the result changes.
 *
 * For example, "Stop Repeat PK first" is about the unit's activities. It goes out as problem 7, and
 * each state lists 7 as active. Once the Repeat has ended, 7 is left out and the page hides it.
 */
export class ActiveProblems {
  readonly #stillHolds = new Map<number, () => boolean>();
  #lastId = 0;

  constructor(private readonly app: Pick<Application, 'units'>) {}

  get view(): AppState['problems'] {
    for (const [id, holds] of this.#stillHolds) {
      if (id <= this.#lastId - MOST_KEPT || !holds()) this.#stillHolds.delete(id);
    }
    return { lastId: this.#lastId, activeIds: [...this.#stillHolds.keys()] };
  }

  /** Words an error for the window. If it describes some state, the problem has an id. */
  add(error: unknown): Problem {
    const problem = toProblem(error);
    const about = error instanceof AduError && (error.about ?? this.#usualSubjectOf(error.code));
    if (!about) return problem;
    const before = about();
    this.#stillHolds.set(++this.#lastId, () => about() === before);
    return { ...problem, id: this.#lastId };
  }

  #usualSubjectOf(code: ProblemCode): AduError['about'] {
    const { units } = this.app;
    if (ABOUT_ATTACHED.includes(code)) return () => JSON.stringify(units.attached.list);
    // The advice for a silent unit is to plug it in again.
    if (code === 'no-reply') return () => units.all.map(({ status }) => status).join();
  }
}
