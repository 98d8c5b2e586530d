import type { PulseView } from '../../../preload/contract';
import { SinglePulse } from '../../activities/single-pulse';
import type { AddLabels, Traffic } from '../../connection/exchange';
import { toProblem } from '../../problem';
import { relaysOf } from '../../protocol/controls';
import type { Unit } from '../../unit/unit';

const USUAL_MS = 500;

/** The Panel's Pulse button, and what came of its latest press. */
export class PulseButton {
  #last: PulseView['last'];
  #outcome: PulseView['outcome'];

  constructor(
    private readonly unit: Unit,
    private readonly addLabels: AddLabels,
  ) {
    this.#last = { relay: relaysOf(unit.model)[0]?.id ?? '', ms: USUAL_MS };
  }

  get view(): PulseView {
    return { relays: SinglePulse.relaysOn(this.unit), last: this.#last, outcome: this.#outcome };
  }

  /** Pulses a relay, and resolves however that ends. Throws `invalid` or `not-open`. */
  async run(relay: string, ms: number): Promise<void> {
    const { unit, addLabels } = this;
    const pulsing = SinglePulse.start(unit, { relay, ms, origin: 'panel', addLabels });
    [this.#last, this.#outcome] = [{ relay, ms }, undefined];
    this.#outcome = await pulsing.catch(toProblem);
    if (this.#outcome.code === 'lost') this.#forgetOnceReadOpen(relay);
  }

  forgetOutcome(): void {
    this.#outcome = undefined;
  }

  /** Clears the warning that a relay may still be closed after a loss, once it reads as open. */
  #forgetOnceReadOpen(relay: string): void {
    const warning = this.#outcome;
    const watch = (traffic: Traffic): void => {
      const readings = traffic.kind === 'reply' ? traffic.reply.readings : [];
      if (!readings.some(({ signal, value }) => signal?.id === relay && value === 0)) return;
      this.unit.off('traffic', watch);
      if (this.#outcome === warning) this.forgetOutcome();
    };
    this.unit.on('traffic', watch);
  }
}
