import type { Bridge, ClockShift, Sample, TimelineChart } from '../../../preload/contract';
import { formatTime } from '../../shared/format';

/** The page's copy of a unit's timeline. It asks only for the samples that it lacks. */
export class Feed {
  charts = $state.raw<TimelineChart[]>([]);
  samples = $state.raw<Sample[]>([]);
  #clockShifts: ClockShift[] = [];
  #nextId = 0;
  #fetching = Promise.resolve();

  constructor(
    private readonly bridge: Bridge,
    private readonly unitId: number,
  ) {}

  update(): void {
    this.#fetching = this.#fetching.then(() => this.#fetch());
  }

  /** What the computer's clock said at a time on the charts. */
  clockTime(seconds: number): string {
    const [, aheadMs = 0] = this.#clockShifts.findLast(([time]) => time <= seconds * 1000) ?? [];
    return formatTime(seconds * 1000 + aheadMs);
  }

  async #fetch(): Promise<void> {
    const result = await this.bridge.readTimeline({ unitId: this.unitId, startId: this.#nextId });
    if (!result.ok) return;
    const { charts, samples, clockShifts, nextId, capacity } = result.value;
    [this.#nextId, this.#clockShifts] = [nextId, clockShifts];
    this.charts = charts;
    this.samples = this.samples.concat(samples).slice(-capacity);
  }
}
