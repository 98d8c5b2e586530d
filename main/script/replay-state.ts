import type { Command, Model } from '../protocol/model';
import { signalValuesOf, type Readout } from '../protocol/reading';
import type { Signal } from '../protocol/row';
import { WATCHDOG_ID, WATCHDOG_MS } from '../protocol/rows/settings';

/** One exchange of a log, with what the model's rows say of it. */
export interface ReplayEntry {
  time: number;
  pipe: 'device' | 'rs232';
  text: string;
  /** How many lines the RS232 reply was expected to have, if that was set. */
  lines?: number;
  reply?: string;
  command?: Command;
  /** For a known query. */
  readout?: Readout;
  /** The time until the next exchange. */
  gapMs: number;
  /** The pause that the script makes after it. */
  waitMs: number;
}

/** Signals that change only by a command or by the watchdog, and read back as they were set. */
export const keepsItsValue = ({ kind }: Signal): boolean => kind === 'relay' || kind === 'setting';

/** A value that cannot be told. It equals nothing, not even itself. */
const UNKNOWN = NaN;

const knownRelayIds = new WeakMap<Model, string[]>();

/** The result is kept, because finding it means going through every command of the model. */
function relayIdsOf(model: Model): string[] {
  let ids = knownRelayIds.get(model);
  if (!ids) {
    const signals = [...model.commands.values()].flatMap(({ sets = [] }) => sets);
    ids = [...new Set(signals.flatMap(([{ id, kind }]) => (kind === 'relay' ? id : [])))];
    knownRelayIds.set(model, ids);
  }
  return ids;
}

/** What a unit holds at one point of a log or of its replay. */
export class UnitState {
  /** By signal id. A signal that is absent is as it was before the log began. */
  readonly values: Map<string, number>;

  constructor(
    private readonly model: Model,
    values: Iterable<readonly [string, number]>,
  ) {
    this.values = new Map(values);
  }

  /** Moves past an exchange as it happened. */
  record(entry: ReplayEntry): void {
    this.#obey(entry);
    for (const [signal, value] of signalValuesOf(entry.readout)) {
      if (keepsItsValue(signal)) this.values.set(signal.id, value);
    }
    // Polling, which is not in the log, may have fed the watchdog.
    this.idle(entry.gapMs, { isSure: false });
  }

  /** Moves past an exchange as the script will make it. */
  replay(entry: ReplayEntry): void {
    this.#obey(entry);
    // Waiting for a reply that never comes takes as long as the timeout then in force.
    if (!entry.command && entry.reply === undefined) this.idle(Infinity, { isSure: false });
    this.idle(entry.waitMs, { isSure: true });
  }

  idle(ms: number, { isSure }: { isSure: boolean }): void {
    const setting = this.values.get(WATCHDOG_ID) ?? 0;
    const limitMs = WATCHDOG_MS[setting];
    if (setting === 0 || ms < 0.8 * (limitMs ?? WATCHDOG_MS[1])) return;
    const hasExpired = isSure && limitMs !== undefined && ms > limitMs;
    for (const id of [...relayIdsOf(this.model), WATCHDOG_ID]) {
      this.values.set(id, hasExpired || this.values.get(id) === 0 ? 0 : UNKNOWN);
    }
  }

  #obey({ pipe, command, reply }: ReplayEntry): void {
    for (const [{ id }, value] of command?.sets ?? []) this.values.set(id, value);
    const isUnknownWrite = pipe === 'device' && !command && reply === undefined;
    if (isUnknownWrite && !this.model.data.isComplete) {
      for (const id of relayIdsOf(this.model)) this.values.set(id, UNKNOWN);
    }
  }
}

/** The state when the log began: what was read before anything could have changed it. */
export function stateBeforeLog(model: Model, entries: readonly ReplayEntry[]): UnitState {
  const [state, running] = [new UnitState(model, []), new UnitState(model, [])];
  for (const entry of entries) {
    for (const [signal, value] of signalValuesOf(entry.readout)) {
      if (keepsItsValue(signal) && !running.values.has(signal.id))
        state.values.set(signal.id, value);
    }
    running.record(entry);
  }
  return state;
}

/** What is the same at the start of every run: after the log itself, and after an earlier run. */
export function stateBeforeRun(model: Model, entries: readonly ReplayEntry[]): UnitState {
  const start = stateBeforeLog(model, entries);
  for (const entry of entries) start.record(entry);
  start.idle(Infinity, { isSure: false });
  for (;;) {
    const end = new UnitState(model, start.values);
    for (const entry of entries) end.replay(entry);
    end.idle(Infinity, { isSure: false });
    const unsettled = [...end.values].filter(([id, value]) => {
      return start.values.get(id) !== value && !Number.isNaN(start.values.get(id));
    });
    if (unsettled.length === 0) return start;
    for (const [id] of unsettled) start.values.set(id, UNKNOWN);
  }
}
