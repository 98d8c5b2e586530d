// Plays a trial on a simulated ADU200 or ADU100, and writes down what the unit and its instrument really did.
import { vi } from 'vitest';
import { ScriptRun } from '../../../../main/run/script-run';
import { deviceRequest } from '../../../../main/protocol/request';
import { SimulatedBus } from '../../../../main/simulator/bus';
import { Unit } from '../../../../main/unit/unit';
import { compileScript } from '../../../support/compile';
import { ANALOG, levelAt, NEVER, TIMEOUT_MS } from './trials';

const { setImmediate: realTurn } = globalThis;
const [DEVICE, RS232, LF] = [1, 2, 10];
const now = () => performance.now();

/** Many times quicker than the fake clock's own asynchronous steps. */
async function runClockUntil(work) {
  let isDone = false;
  void Promise.allSettled([work]).then(() => (isDone = true));
  for (const limit = now() + 60_000; ; vi.advanceTimersToNextTimer()) {
    await new Promise((resolve) => realTurn(resolve));
    if (isDone) return work;
    if (now() > limit || vi.getTimerCount() === 0) throw new Error('The run hangs');
  }
}

class Stage {
  readonly bus = new SimulatedBus();
  readonly unit;
  /**
   * For each step: every time that its command reached the unit, with the answer, and each time that
   * its relay was closed. An answer or a streamed line has `from` and `to` once the host has read it.
   * `arrivals` has every report that the host has read.
   */
  readonly history;
  readonly #owners = new Map();
  /** Reads of an input, which the unit answers itself, in their order. */
  readonly #reads = [];
  #speaker;

  constructor(private readonly trial) {
    const steps = trial.steps.map(() => ({ commands: [], closures: [], endings: [] }));
    this.unit = this.bus.plug(trial.isAnalog ? 100 : 200);
    this.history = {
      steps,
      streamed: [],
      arrivals: [],
      watchdogReads: [],
      start: now() + trial.startsAt,
    };
    this.unit.replyDelayMs = trial.unitDelayMs;
    this.unit.peripheral = () => undefined;
    this.unit.on('write', (report) => this.#obey(report));
    this.unit.on('readable', () => {
      this.#owners.set(this.unit.outbox.at(-1), this.#speaker ?? this.#reads.shift());
    });
    this.#watchRelays();
    if (trial.stream) this.#stream(trial.stream);
  }

  /** The bus, with a note of when each report reaches the host. */
  get transport() {
    const report = (listener) => (bytes) => {
      const owner = this.#owners.get(bytes);
      const isAfterLineEnd = this.trial.stream && bytes[0] === RS232 && bytes[1] <= LF;
      if (owner && !isAfterLineEnd) [owner.from, owner.to] = [owner.from ?? now(), now()];
      this.history.arrivals.push({ at: now(), isRs232: bytes[0] === RS232 });
      listener.report(bytes);
    };
    return {
      open: (info, listener) => this.bus.open(info, { ...listener, report: report(listener) }),
    };
  }

  #obey(report) {
    const text = Buffer.from(report).toString('latin1', 1).replace(/\0+$/, '');
    if (/^(SB|WD|RPK0?)$/.test(text) && !this.unit.isMute) this.#reads.push({});
    if (text === 'WD') this.history.watchdogReads.push(this.#reads.at(-1));
    const analog = ANALOG.findIndex(([query]) => query === text);
    const [, name, n] = /^(RPA|[SR]K|Q|X)(\d)/.exec(analog < 0 ? text : `RPA${analog}`) ?? [];
    if (!name || !this.trial.steps[n]) return;
    const [step, command] = [this.trial.steps[n], { at: now() }];
    const sinceStart = now() - this.history.start;
    this.history.steps[n].commands.push(command);
    if (name === 'RPA') {
      const level = levelAt(step, sinceStart);
      this.unit.board.drive(Number(n), level === 1);
      this.unit.board.volts.fill(ANALOG[n][1] * (level ? 0.75 : 0.25));
      if (this.unit.isMute) return;
      command.level = level;
      this.#reads.push(command);
    } else if (name === 'X' && step.delayMs !== NEVER) {
      const high = this.trial.isAnalog ? '49151' : '1';
      setTimeout(() => this.#say(command, () => this.unit.send(DEVICE, high)), step.delayMs);
    } else if (name === 'Q') {
      if (this.trial.echoes) this.#sayRs232(command, `Q${n}\r\n`);
      if (step.delayMs === NEVER) return;
      const lines = step.answers[Number(sinceStart >= step.changesAt)];
      const text = lines.map(({ text }) => `${text}\r\n`).join('');
      setTimeout(() => {
        command.lines = this.trial.prompts ? [...lines, { text: '> ' }] : lines;
        this.#sayRs232(command, this.trial.prompts ? `${text}> ` : text);
      }, step.delayMs);
    }
  }

  #stream({ lines, everyMs, splitAt }) {
    const { streamed } = this.history;
    setInterval(() => {
      const line = lines[streamed.length % lines.length];
      const said = { lines: [line] };
      streamed.push(said);
      this.#sayRs232(said, line.text.slice(0, splitAt));
      setTimeout(() => this.#sayRs232(said, `${line.text.slice(splitAt)}\r\n`), 20);
    }, everyMs);
  }

  #say(owner, send) {
    this.#speaker = owner;
    send();
    this.#speaker = undefined;
  }

  #sayRs232(owner, text) {
    this.#say(owner, () => this.unit.sendRs232(text));
  }

  #watchRelays() {
    let relays = 0;
    const set = (bits) => {
      for (const [n, { closures }] of this.history.steps.entries()) {
        if (((bits & ~relays) >> n) & 1) closures.push({ closedAt: now() });
        if (((relays & ~bits) >> n) & 1) closures.at(-1).openedAt = now();
      }
      relays = bits;
    };
    Object.defineProperty(this.unit.board, 'relays', { get: () => relays, set });
  }
}

/** Needs fake timers. */
export async function play(trial) {
  const stage = new Stage(trial);
  const { bus, unit, history } = stage;
  const [info] = await bus.list();
  const open = new Unit(info, { timeoutMs: () => TIMEOUT_MS });
  await open.connect(stage.transport);
  const compiled = compileScript(trial.text, open.model);
  if ('errors' in compiled) throw new Error(JSON.stringify(compiled.errors));
  const onStep = ({ line }) => {
    const step = history.steps[trial.steps.findIndex((step) => step.line === line)];
    if (step) step.endings.push(now());
    else history.armedAt = now();
  };

  async function perform() {
    if (trial.watchdog === 'hand') void open.send(deviceRequest(open.model, 'WD1'));
    await new Promise((resolve) => setTimeout(resolve, trial.startsAt));
    const { keepsGoing, mishap } = trial;
    const activity = open.start(new ScriptRun(compiled.script, { keepsGoing, onStep }));
    const MISHAPS = {
      stop: () => activity.stop('Enough.'),
      allOff: () => void open.allOff(),
      unplug: () => bus.unplug(unit),
      mute: () => (unit.isMute = true),
    };
    if (mishap) setTimeout(MISHAPS[mishap.kind], mishap.at);
    // The baud rate's setting is 0, and a reply that is another's is often 1.
    async function type() {
      await new Promise((resolve) => setTimeout(resolve, trial.typedAt));
      history.typed = (await open.send(deviceRequest(open.model, 'SB'))).reply?.text;
    }
    await Promise.allSettled([activity.ended, trial.typedAt !== undefined && type()]);
    return activity.work.result;
  }
  const result = await runClockUntil(perform());
  vi.clearAllTimers();
  return { result, history };
}
