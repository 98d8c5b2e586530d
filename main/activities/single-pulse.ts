import { sleep } from '../clock/clock';
import type { AddLabels, Origin, Outcome, SendOptions } from '../connection/exchange';
import { AduError } from '../problem';
import type { Request } from '../protocol/request';
import { switchesOf } from '../protocol/switches';
import { formatDuration, withFullStop } from '../protocol/text';
import { MAX_WAIT_MS } from '../script/limits';
import type { Activity, Conclusion, Progress, Work } from '../unit/activity';
import type { Unit } from '../unit/unit';
import { pulse } from '../run/pulse';
import { Timekeeper } from '../run/timekeeper';

export const PULSE_MS = { min: 1, max: MAX_WAIT_MS } as const;

/** Polling pauses this long before a pulse ends, since a query could delay the opening. */
const QUIET_END_MS = 50;

interface PulseOrder {
  relay: string;
  ms: number;
  origin: Origin;
  addLabels?: AddLabels;
}

export interface PulseResult {
  closedMs: number;
  message: string;
}

/** Pulses one relay outside a script, in the same way as a script's `pulse` step. */
export class SinglePulse implements Work {
  readonly role = 'drives';
  readonly name: string;
  readonly progress: Progress;
  needsQuiet: boolean;
  #result?: Promise<PulseResult>;

  /**
   * Throws `invalid` or `not-open`. Rejects with `cancelled` if the relay was not closed for the
   * whole time, and with `lost` if the unit went away.
   */
  static start(unit: Unit, order: PulseOrder): Promise<PulseResult> {
    const switches = switchesOf(order.relay, unit.model);
    const isPulsing = (): boolean => SinglePulse.relaysOn(unit).includes(order.relay);
    if (isPulsing()) {
      const message = `${order.relay} is being pulsed already. Wait for that to end.`;
      throw new AduError('invalid', message, { about: isPulsing });
    }
    const activity = unit.start(new SinglePulse(order));
    // The pulse starts here, since by the time of `run` the caller's next command could be ahead.
    const result = (activity.work.#result = activity.work.#perform(activity, switches));
    return result.finally(() => activity.ended);
  }

  /** The relays of the unit that are being pulsed. */
  static relaysOn({ activities }: Unit): string[] {
    return activities.flatMap(({ work }) => (work instanceof SinglePulse ? work.order.relay : []));
  }

  private constructor(private readonly order: PulseOrder) {
    this.name = `Pulse ${order.relay}`;
    this.progress = { text: `for ${formatDuration(order.ms)}` };
    this.needsQuiet = order.ms <= QUIET_END_MS;
  }

  async run({ stopped, cut }: Activity): Promise<Conclusion | undefined> {
    try {
      return await this.#result;
    } catch (error) {
      if (!(error instanceof AduError)) throw error;
      return { message: error.message, isFault: cut.aborted || !stopped.aborted };
    }
  }

  async #perform(
    activity: Activity,
    switches: ReturnType<typeof switchesOf>,
  ): Promise<PulseResult> {
    const { relay, ms, origin, addLabels = (meaning: string) => meaning } = this.order;
    const [time, over] = [new Timekeeper(), new AbortController()];
    const send = (request: Request, options?: SendOptions): Promise<Outcome> =>
      activity.send(request, origin, {
        ...options,
        // The closing takes its turn among the caller's commands. The opening waits for none.
        sender: request === switches.close ? origin : activity,
        onWrite(at) {
          time.noteWrite(at);
          options?.onWrite?.(at);
        },
      });
    void sleep(ms - QUIET_END_MS, over.signal).then(() => {
      this.needsQuiet = true;
      activity.noteProgress();
    });

    const { status, detail, durationMs, cutBy } = await pulse(
      { activity, time, signal: activity.stopped, addLabels, send },
      { kind: 'pulse', relay, ms, ...switches },
    ).finally(() => over.abort());
    const message = [cutBy, withFullStop(detail)].filter(Boolean).join(' ');
    if (status === 'done' && !cutBy) return { closedMs: durationMs ?? NaN, message };
    throw new AduError(status === 'trouble' ? 'lost' : 'cancelled', message);
  }
}
