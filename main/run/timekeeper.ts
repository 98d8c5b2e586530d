import { now, sleepUntil } from '../clock/clock';
import { Grid } from '../clock/grid';
import type { RoundStart } from '../script/parse';

/** A command that goes out this much after its time has missed it. */
const LATE_MS = 5;

/**
 * Keeps a script's times as the unit sees them. A wait counts from when the command before it began
 * to go out, since the one after it will take as long to get there.
 */
export class Timekeeper {
  /** What the next wait counts from. */
  mark = now();
  /** When the next command is due, if the script says. */
  #due?: number;
  /** The schedule of each paced repeat, by its line. */
  readonly #grids = new Map<number, Grid>();

  /** Makes the next wait count from `time`, as it must after a pause or a reply. */
  restart(time = now()): void {
    this.mark = time;
    this.#due = undefined;
  }

  async wait(ms: number, signal: AbortSignal): Promise<void> {
    if (ms > 0) this.#due = this.mark += ms;
    await sleepUntil(this.mark, signal, true);
    if (signal.aborted) this.restart();
  }

  /** Waits for a round's time. Says whether the round before it overran. */
  async awaitRound({ line, everyMs, isFirst }: RoundStart, signal: AbortSignal): Promise<boolean> {
    const grid = isFirst ? undefined : this.#grids.get(line);
    if (!grid) {
      this.mark = this.#due ?? now();
      this.#grids.set(line, new Grid(everyMs, this.mark));
      return false;
    }
    const { overruns } = grid;
    this.#due = this.mark = await grid.nextRound(signal, true);
    if (signal.aborted) this.restart();
    return grid.overruns > overruns;
  }

  /** When a round is due, if the one before it ends in time. */
  timeOf({ line, isFirst }: RoundStart): number | undefined {
    return isFirst ? undefined : this.#grids.get(line)?.upcoming;
  }

  /** Notes the time at which a report went out. Returns how late it was, if it missed its time. */
  noteWrite(time: number): number | undefined {
    const lateMs = time - (this.#due ?? time);
    [this.mark, this.#due] = [time, undefined];
    return lateMs > LATE_MS ? lateMs : undefined;
  }
}
