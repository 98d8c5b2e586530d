import type { Reading, Readout } from '../reading';
import type { Request } from '../request';
import { COUNTER_MODULUS } from '../rows/counters';

/** Follows the counters past 65,535: a count that is lower than the one before has rolled over. */
export class Totals {
  readonly #totals = new Map<string, number>();
  /** The counters that the last query cleared. Its own reply still adds to the old totals. */
  #cleared: string[] = [];

  noteSent({ command }: Request): void {
    if (!command?.query) return;
    for (const id of this.#cleared) this.#totals.delete(id);
    this.#cleared = command.sets?.map(([{ id }]) => id) ?? [];
  }

  /** Adds a reply to the totals, unless it may be another counter's and so fake a rollover. */
  noteRead({ readings, mayBeStray }: Readout & { mayBeStray?: boolean }): void {
    if (mayBeStray) return;
    for (const reading of readings) {
      if (reading.signal?.kind === 'counter') this.#totals.set(reading.channel, this.of(reading));
    }
  }

  /**
   * Gives a counter's total at its latest reading, whether or not `noteRead` has had it. A reading
   * of anything else keeps its value.
   */
  of({ channel, value }: Reading): number {
    const before = this.#totals.get(channel);
    if (before === undefined) return value;
    return before + ((value - (before % COUNTER_MODULUS) + COUNTER_MODULUS) % COUNTER_MODULUS);
  }

  forget(): void {
    this.#totals.clear();
  }
}
