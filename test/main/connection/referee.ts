import type { SimulatedUnit } from '../../../main/simulator/unit';

const POLLING_QUERY = /^(R?P[KA]|RE\d|DB|SB|WD)$/;

/** Stands on both sides of the app: it knows what was asked, and sees what each unit gets. */
export class Referee {
  readonly violations = [];
  /** How many requests ended in each way. */
  readonly tally = {};
  readonly #endings = [];
  /** Units on which the user has Live on. */
  readonly polled = new Set<SimulatedUnit>();
  readonly #unwritten = new Map();
  #lastCount = 0;

  constructor(private readonly timeoutMs) {}

  watch(unit: SimulatedUnit) {
    unit.peripheral = (text) => text;
    unit.on('write', (report) => this.#onWrite(unit, report));
  }

  /** Follows one request, meant for `unit`, to its end. */
  follow(unit, request, send) {
    this.#endings.push(this.#judge(unit, request, send));
  }

  /** Resolves when every request so far has ended. */
  allEnded() {
    return Promise.all(this.#endings.splice(0));
  }

  async #judge(unit, request, send) {
    const job = { unit, request };
    for (const report of request.reports) this.#unwritten.set(report, job);
    const outcome = await send().catch((error) => ({ kind: error.code, isFailure: true }));
    const unwritten = request.reports.filter((report) => this.#unwritten.delete(report));
    this.tally[outcome.kind] = (this.tally[outcome.kind] ?? 0) + 1;

    if (outcome.isFailure) return;
    const ending = `${request.text} ended as ${outcome.reply?.text ?? outcome.kind}`;
    if (unwritten.length > 0) this.violations.push(`${ending}, but was not written`);
    if ((outcome.reply || job.isAnsweredInTime) && outcome.reply?.text !== job.answer) {
      this.violations.push(`${ending}, but the unit answered ${job.answer}`);
    }
  }

  #onWrite(unit: SimulatedUnit, report) {
    const text = Buffer.from(report).toString('latin1', 1).replace(/\0+$/, '');
    // No two queries have the same answer, so one that goes astray always shows.
    const count = ++this.#lastCount % 65536;
    for (const input of unit.board.inputs) input.count = count;

    const job = this.#unwritten.get(report);
    this.#unwritten.delete(report);
    if (job?.unit !== unit) {
      const isPoll = !job && this.polled.has(unit) && POLLING_QUERY.test(text);
      if (!isPoll) this.violations.push(`${unit.serial} got ${text}, which was not asked for`);
    } else if (job.request.reply !== 'none') {
      const isEcho = job.request.pipe === 'rs232';
      job.answer = unit.isMute
        ? undefined
        : isEcho
          ? job.request.text
          : String(count).padStart(5, '0');
      job.isAnsweredInTime = !unit.isMute && unit.replyDelayMs <= this.timeoutMs / 2;
    }
  }
}
