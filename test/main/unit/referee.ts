import type { SimulatedUnit } from '../../../main/simulator/unit';

const POLLING_QUERY = /^(R?P[KA]|RE\d|DB|SB|WD)$/;

const CLOSES_A_RELAY = /^(SK|MK[1-9])/;

const isForSilentDevice = (text) => text.startsWith('hush');

/** Stands on both sides of the app: it knows what was asked, and sees what each unit gets. */
export class Referee {
  readonly violations = [];
  /** How many requests ended in each way. */
  readonly tally = {};
  readonly #endings = [];
  /** Units on which the user has Live on. */
  readonly polled = new Set<SimulatedUnit>();
  readonly #unwritten = new Map();
  /** The reports that running activities may write, again and again. */
  readonly #permitted = new Map();
  /** For each unit, the order in which things were asked for when its latest All Off was written. */
  readonly #offSince = new Map();
  /** For each unit, the All Offs that have been asked for and not yet written. */
  readonly #offsDue = new Map();
  #lastAsked = 0;
  #lastCount = 0;

  constructor(private readonly timeoutMs) {}

  watch(unit: SimulatedUnit) {
    unit.peripheral = (text) => (isForSilentDevice(text) ? undefined : text);
    unit.on('write', (report) => this.#onWrite(unit, report));
  }

  /** Follows one request, meant for `unit`, to its end. */
  follow(unit, request, send) {
    this.#endings.push(this.#judge(unit, request, send));
  }

  /** Lets an activity write these requests until it has ended. */
  permit(unit, requests, ended) {
    const reports = requests.flatMap(({ reports }) => reports);
    const order = ++this.#lastAsked;
    for (const report of reports) this.#permitted.set(report, { unit, order, count: 0 });
    void ended.then(() =>
      setTimeout(() => reports.forEach((report) => this.#permitted.delete(report))),
    );
  }

  /** Each step of `finally` must reach the unit, or be named in both the report and the log. */
  followCleanUp({ steps, finallyLine }, { ended, work }, log) {
    void ended.then(() => {
      const { summary } = work.result;
      const missed = steps.filter(({ line, task }) => {
        return line > finallyLine && this.#permitted.get(task.request?.reports.at(-1))?.count === 0;
      });
      for (const { line, source } of missed) {
        const mayBeWithheld = CLOSES_A_RELAY.test(source) || work.result.verdict === 'trouble';
        if (!summary.includes(`line ${line}`) || !mayBeWithheld) {
          this.violations.push(`${source} did not run, but the report says: ${summary}`);
        }
      }
      if (!log.page('', 5).rows.some(({ meaning }) => meaning.endsWith(summary))) {
        this.violations.push(`The log lacks: ${summary}`);
      }
      const ending = /Clean-up (could not|failed)/.test(summary)
        ? 'cut'
        : missed.length
          ? 'withheld'
          : 'ran';
      this.count(`finally ${ending}`);
    });
  }

  followAllOff(unit, open, allOff = () => open.allOff()) {
    const isThere = unit && open.status === 'open';
    const due = this.#offsDue.get(unit) ?? [];
    const off = { order: ++this.#lastAsked, time: performance.now() };
    if (isThere) this.#offsDue.set(unit, [...due, off]);
    const report = allOff().then(({ outcome }) => {
      this.count(outcome);
      if (outcome === 'confirmed' && isThere && !(this.#offSince.get(unit) >= off.order)) {
        this.violations.push('All Off was confirmed, but not written');
      }
      return outcome;
    });
    this.#endings.push(report);
    return report;
  }

  /** Resolves when every request so far has ended. */
  allEnded() {
    return Promise.all(this.#endings.splice(0));
  }

  async #judge(unit, request, send) {
    const job = { unit, request, order: ++this.#lastAsked };
    for (const report of request.reports) this.#unwritten.set(report, job);
    const outcome = await send().catch((error) => ({ kind: error.code, isFailure: true }));
    const unwritten = request.reports.filter((report) => this.#unwritten.delete(report));
    this.count(outcome.kind);

    if (outcome.isFailure) return;
    const ending = `${request.text} ended as ${outcome.reply?.text ?? outcome.kind}`;
    if (unwritten.length > 0) this.violations.push(`${ending}, but was not written`);
    // A reply may be wrong only if it says so, and be missed only if closing or a clean-up made way.
    if (outcome.reply?.mayBeStray || outcome.kind === 'done') return;
    if ((outcome.reply || job.isAnsweredInTime) && outcome.reply?.text !== job.answer) {
      this.violations.push(`${ending}, but the unit answered ${job.answer}`);
    }
  }

  count(ending) {
    this.tally[ending] = (this.tally[ending] ?? 0) + 1;
  }

  /** Only a message that is halfway out, six reports at most, and other All Offs may go first. */
  #onAllOffWritten(unit) {
    const { order, time } = this.#offsDue.get(unit).shift();
    this.#offSince.set(unit, order);
    const ms = performance.now() - time;
    if (ms > 80) this.violations.push(`All Off waited for ${ms} ms`);
  }

  #onWrite(unit: SimulatedUnit, report) {
    const text = Buffer.from(report).toString('latin1', 1).replace(/\0+$/, '');
    // No two queries have the same answer, so one that goes astray always shows.
    const count = ++this.#lastCount % 65536;
    for (const input of unit.board.inputs) input.count = count;

    const job = this.#unwritten.get(report);
    this.#unwritten.delete(report);
    const permit = this.#permitted.get(report);
    if (CLOSES_A_RELAY.test(text) && (job ?? permit)?.order < this.#offSince.get(unit)) {
      this.violations.push(`${text} closed a relay after All Off`);
    }
    if (permit?.unit === unit) {
      permit.count++;
    } else if (!job && text === 'MK0' && this.#offsDue.get(unit)?.length) {
      this.#onAllOffWritten(unit);
    } else if (job?.unit !== unit) {
      const isReadBack = this.#offSince.has(unit) && text === 'RPK';
      const isPoll = !job && (isReadBack || (this.polled.has(unit) && POLLING_QUERY.test(text)));
      if (!isPoll) this.violations.push(`${unit.serial} got ${text}, which was not asked for`);
    } else if (job.request.reply !== 'none') {
      const isEcho = job.request.pipe === 'rs232';
      const isSilent = unit.isMute || isForSilentDevice(job.request.text);
      const answer = isEcho ? job.request.text : String(count).padStart(5, '0');
      job.answer = isSilent ? undefined : answer;
      job.isAnsweredInTime = !isSilent && unit.replyDelayMs <= this.timeoutMs / 2;
    }
  }
}
