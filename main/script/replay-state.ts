// Tracks a unit's relays and settings through a log, and through a script that replays it.
// from-log.ts compares the two, to check only the replies that will be the same on every run.

import type { Command, Model } from '../protocol/model';
import { signalValuesOf, type Readout } from '../protocol/reading';
import type { Signal } from '../protocol/row';
import { WATCHDOG_ID, WATCHDOG_MS } from '../protocol/rows/settings';

/** One exchange of a log, with what the model's command table says of it. */
export interface ReplayEntry {
  time: number;
  pipe: 'device' | 'rs232';
  text: string;
  /** How many lines the RS232 reply was expected to have, if that was set. */
  lines?: number;
  reply?: string;
  command?: Command;
  /** What the reply said, if the query is a known one. */
  readout?: Readout;
  /** The time until the next exchange. */
  gapMs: number;
  /** The pause that the script makes after it. */
  waitMs: number;
}

/** Whether a signal changes only by a command or the watchdog, and reads back as it was set. */
export const keepsItsValue = ({ kind }: Signal): boolean => kind === 'relay' || kind === 'setting';

/** An unknown value is NaN, so that it equals nothing, not even itself. */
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

/** A unit's state at one point of a log, or of its replay. */
export class UnitState {
  /** The values by signal id. A signal that is absent is as it was before the log began. */
  readonly values: Map<string, number>;

  constructor(
    private readonly model: Model,
    values: Iterable<readonly [string, number]>,
  ) {
    this.values = new Map(values);
  }

  /** Applies an exchange as it happened in the log. */
  record(entry: ReplayEntry): void {
    this.#obey(entry);
    for (const [signal, value] of signalValuesOf(entry.readout)) {
      if (keepsItsValue(signal)) this.values.set(signal.id, value);
    }
    // Polling, which is not in the log, may have fed the watchdog.
    this.idle(entry.gapMs, { isSure: false });
  }

  /** Applies an exchange as the script will make it. */
  replay(entry: ReplayEntry): void {
    this.#obey(entry);
    // An unknown command with no reply waits out the run's timeout, which could be any length.
    if (!entry.command && entry.reply === undefined) this.idle(Infinity, { isSure: false });
    this.idle(entry.waitMs, { isSure: true });
  }

  /** Applies a silence. If the watchdog only may have expired, what it resets becomes unknown. */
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

/** Gives the state when the log began, from what was read before anything could change it. */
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

/** Gives the values that every run starts with, whether it follows the log or an earlier run. */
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
