import { setMaxListeners } from 'node:events';
import { constants } from 'node:os';
import { whenAborted } from '../clock/clock';
import { GAP_MS } from '../connection/connection';
import { chooseUnit, simulate, type UnitChoice } from '../library/choice';
import type { Transport, UnitInfo } from '../transport/transport';
import { openWhenFree, unlessAborted } from '../unit/open-when-free';
import { REASONS } from '../unit/reasons';
import { Unit } from '../unit/unit';
import { Terminal, type Input, type Output } from './terminal';

/** Everything that aductl takes from its process, so that tests can supply their own. */
export interface Environment {
  /** This is a function, because merely reading `process.stdin` slows the start. */
  stdin: () => Input;
  stdout: Output;
  stderr: Output;
  /** Ctrl-C or another ending signal aborts this, with the signal's name as the reason. */
  interruption: AbortSignal;
  /** The transport for real units. */
  transport: Transport;
}

export interface CommonOptions {
  simulate?: boolean;
  json?: boolean;
}

export interface UnitOptions extends CommonOptions, UnitChoice {
  gap?: number;
  timeout: number;
  wait: number;
}

/** What the subcommands share in one run of aductl. */
export class Context {
  readonly terminal: Terminal;
  interruption: AbortSignal;
  /** Whether anything may have reached a unit. */
  hasSent = false;
  #transport: Transport;

  constructor({ stdin, stdout, stderr, interruption, transport }: Environment) {
    this.terminal = new Terminal(stdin, stdout, stderr);
    this.interruption = interruption;
    this.#transport = transport;
  }

  /** The transport in use, which is the simulator's once a simulated unit has been asked for. */
  get transport(): Transport {
    return this.#transport;
  }

  /** The shell's exit code for the signal that interrupted aductl, or undefined if none has. */
  get interruptedCode(): number | undefined {
    const { aborted, reason } = this.interruption as { aborted: boolean; reason: NodeJS.Signals };
    return aborted ? 128 + constants.signals[reason] : undefined;
  }

  /** Delays any interruption by `ms` from here on, for work that should not stop halfway. */
  postponeInterruption(ms: number): void {
    const { interruption } = this;
    const later = new AbortController();
    // Each unit adds a listener, and Node would warn of a leak at the eleventh.
    setMaxListeners(0, later.signal);
    this.interruption = later.signal;
    void whenAborted(interruption).then(() => {
      setTimeout(() => later.abort(interruption.reason), ms).unref();
    });
  }

  /** Lists units. With --simulate, the simulator replaces the real transport from here on. */
  async listUnits(choice: UnitChoice, simulatedProductId?: number): Promise<UnitInfo[]> {
    if (choice.simulate) this.#transport = await simulate(choice, simulatedProductId);
    return unlessAborted(this.#transport.list(), this.interruption);
  }

  async findUnit(choice: UnitChoice, simulatedProductId?: number): Promise<UnitInfo> {
    return chooseUnit(await this.listUnits(choice, simulatedProductId), choice);
  }

  /** Opens the unit for `work`, and closes it afterwards or at an interruption. */
  async withUnit<T>(
    info: UnitInfo,
    { timeout, wait, gap = GAP_MS.default }: UnitOptions,
    work: (unit: Unit) => Promise<T>,
  ): Promise<T> {
    const { terminal, interruption } = this;
    const unit = new Unit(info, { timeoutMs: () => timeout, gapMs: () => gap });
    unit.on('traffic', ({ kind }) => (this.hasSent ||= kind === 'sent' || kind === 'unsent'));
    unit.on('note', ({ topic, message }) => {
      if (topic === 'sharing') terminal.warn(`aductl: ${message}`);
    });
    void whenAborted(interruption).then(() =>
      unit.close(REASONS.signal(String(interruption.reason))),
    );
    try {
      await openWhenFree(unit, this.#transport, wait * 1000, interruption);
      if (info.simulated || info.like) terminal.note(`Using ${unit.name}.`);
      return await work(unit);
    } finally {
      await unit.close();
    }
  }
}
