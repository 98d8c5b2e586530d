import type { RoundQuery } from '../../../preload/contract';
import { AduError } from '../../problem';
import { controlsOf, planReads, type RangeChoice } from '../../protocol/controls';
import type { Model } from '../../protocol/model';
import type { AnalogRange } from '../../protocol/row';
import type { KeptSettings } from '../kept-settings';

/** A query is taken to last this long, one USB poll each way, until that has been measured. */
const USUAL_QUERY_MS = 16;
/** The latest round's weight in the average, low so that one delayed round counts for little. */
const SMOOTHING = 0.25;

/** The queries that read a whole unit, the user's choices among them, and how long they take. */
export class PollRound {
  readonly #plan: Omit<RoundQuery, 'isWatched'>[];
  #msPerQuery?: number;

  constructor(
    private readonly model: Model,
    private readonly settings: KeptSettings,
  ) {
    const ids = controlsOf(model).map(({ id }) => id);
    this.#plan = planReads(model, ids).map(({ text, query }) => ({
      command: text,
      signalIds: query?.reads.map(({ id }) => id) ?? [],
    }));
  }

  get queries(): RoundQuery[] {
    const { unwatched = [] } = this.settings.get();
    // The saved choice may leave nothing to read if it was made for another model's commands.
    const isChoiceUsable = this.#leavesAny(unwatched);
    return this.#plan.map(({ command, signalIds }) => ({
      command: this.rangeOf(signalIds[0] ?? '')?.command ?? command,
      signalIds,
      isWatched: !isChoiceUsable || signalIds.some((id) => !unwatched.includes(id)),
    }));
  }

  get watched(): RoundQuery[] {
    return this.queries.filter(({ isWatched }) => isWatched);
  }

  /** How long one of Live's rounds takes. */
  get durationMs(): number {
    return Math.round(this.watched.length * (this.#msPerQuery ?? USUAL_QUERY_MS));
  }

  noteSpeed(msPerQuery: number): void {
    this.#msPerQuery = SMOOTHING * msPerQuery + (1 - SMOOTHING) * (this.#msPerQuery ?? msPerQuery);
  }

  watch(signalIds: readonly string[], isWatched: boolean): void {
    const others = (this.settings.get().unwatched ?? []).filter((id) => !signalIds.includes(id));
    const unwatched = isWatched ? others : [...others, ...signalIds];
    if (!isWatched && !this.#leavesAny(unwatched)) {
      throw new AduError('invalid', 'Live needs something to read. Choose another first.');
    }
    this.settings.update({ unwatched });
  }

  /** The range that an analog input is read with. Any other signal gives undefined. */
  rangeOf(signalId: string): RangeChoice | undefined {
    const { ranges = [], read } = { ...controlsOf(this.model).find(({ id }) => id === signalId) };
    const chosen = this.settings.get().ranges?.[signalId];
    return (
      ranges.find(({ command }) => command === chosen) ??
      ranges.find(({ command }) => command === read)
    );
  }

  isChosen(signalId: string, { bipolar, fullScaleVolts }: AnalogRange): boolean {
    const chosen = this.model.commands.get(this.rangeOf(signalId)?.command ?? '')?.query?.range;
    return chosen?.bipolar === bipolar && chosen.fullScaleVolts === fullScaleVolts;
  }

  /**
   * Makes `command` the one that reads its analog input. Gives the input's id if that changed it.
   */
  chooseRange(command: string): string | undefined {
    const input = controlsOf(this.model).find(({ ranges }) =>
      ranges.some((range) => range.command === command),
    );
    if (!input) throw new AduError('invalid', `${command} is not one of the analog ranges.`);
    if (this.rangeOf(input.id)?.command === command) return;
    this.settings.update({ ranges: { ...this.settings.get().ranges, [input.id]: command } });
    return input.id;
  }

  #leavesAny(unwatched: readonly string[]): boolean {
    return this.#plan.some(({ signalIds }) => signalIds.some((id) => !unwatched.includes(id)));
  }
}
