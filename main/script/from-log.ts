// Writes a script that repeats the exchanges in the Console's log, and checks their replies.

import { quote } from '../protocol/escapes';
import type { Model } from '../protocol/model';
import { modelOf } from '../protocol/models';
import { readAnswer, signalValuesOf, type Readout } from '../protocol/reading';
import type { Query, Signal } from '../protocol/row';
import { BAUD_RATE_ID, silenceToExpire, WATCHDOG_ID, WATCHDOG_MS } from '../protocol/rows/settings';
import { terminatorOf, TERMINATORS, withoutLineEnd } from '../protocol/rs232';
import { showControls } from '../protocol/text';
import { nameUnit, type UnitInfo } from '../transport/transport';
import {
  keepsItsValue,
  stateBeforeLog,
  stateBeforeRun,
  type ReplayEntry,
  type UnitState,
} from './replay-state';
import { InputHistory } from './input-history';

export type LoggedExchange = Pick<ReplayEntry, 'time' | 'pipe' | 'text' | 'lines' | 'reply'>;

/** After a relay moves, the user's pause is kept up to this long, so that loads do not chatter. */
const SETTLE_MS = 500;
/** An analog check allows this much of full scale for noise. */
const NOISE = 0.01;

interface ReplayContext {
  /** The unit's state before an exchange: as it was in the log, and as the script will find it. */
  logged: UnitState;
  replayed: UnitState;
  inputs: InputHistory;
}

/**
 * Writes a script that sends what the log sent, and nothing more. It checks each reply that should
 * be the same on every run, and keeps the others as comments.
 */
export function scriptFromLog(unit: UnitInfo, exchanges: readonly LoggedExchange[]): string {
  const model = modelOf(unit.productId, unit.like);
  const entries = planEntries(model, exchanges);
  const logged = stateBeforeLog(model, entries);
  const inputs = inputHistoryOf(entries, stateBeforeLog(model, entries));
  const context = { logged, replayed: stateBeforeRun(model, entries), inputs };
  const lines = [
    `; From the log of ${showControls(nameUnit(unit))}.`,
    '; A reply that may differ next time is a comment. Inputs must be as they were.',
    '',
  ];
  for (const entry of entries) {
    lines.push(writeStep(entry, checkFor(entry, context)));
    if (entry.waitMs > 0) lines.push(`wait ${entry.waitMs} ms`);
    logged.record(entry);
    context.replayed.replay(entry);
  }
  return `${lines.join('\n')}\n`;
}

/** Gives each exchange its command, what its reply meant, and the pause to make after it. */
export function planEntries(model: Model, exchanges: readonly LoggedExchange[]): ReplayEntry[] {
  const entries = exchanges.map((exchange, i): ReplayEntry => {
    const { pipe, text, reply, time } = exchange;
    const command = pipe === 'device' ? model.commands.get(text.toUpperCase()) : undefined;
    const readout = command?.query && readAnswer(command.query, reply ?? '', time);
    const gapMs = (exchanges[i + 1]?.time ?? time) - time;
    return { ...exchange, command, readout, gapMs, waitMs: 0 };
  });
  planWaits(entries);
  return entries;
}

/** Keeps the pauses that matter: after switching, and the silence that let the watchdog expire. */
function planWaits(entries: readonly ReplayEntry[]): void {
  let armedMs = 0;
  let expiry: { entry: ReplayEntry; shortWaitMs: number } | undefined;
  for (const entry of entries) {
    const sets = entry.command?.sets ?? [];
    if (sets.some(([{ kind }]) => kind === 'relay' || kind === 'line')) {
      entry.waitMs = Math.min(Math.floor(entry.gapMs / 100) * 100, SETTLE_MS);
    }
    for (const [{ id }, value] of [...sets, ...signalValuesOf(entry.readout)]) {
      if (id !== WATCHDOG_ID) continue;
      // The watchdog read as still armed after the silence, so polling fed it: drop the long wait.
      if (expiry && entry.readout && value !== 0) expiry.entry.waitMs = expiry.shortWaitMs;
      expiry = undefined;
      armedMs = WATCHDOG_MS[value] ?? 0;
    }
    if (armedMs > 0 && entry.gapMs > armedMs) {
      expiry = { entry, shortWaitMs: entry.waitMs };
      entry.waitMs = silenceToExpire(armedMs);
      armedMs = 0;
    }
  }
}

/** Whether the unit drives this line itself, as an ADU100 can. */
function isOutput({ id, kind }: Signal, { values }: UnitState): boolean {
  const directions = values.get('directions') ?? 0b1111;
  return kind === 'line' && !Number.isNaN(directions) && !((directions >> Number(id.at(-1))) & 1);
}

function inputHistoryOf(entries: readonly ReplayEntry[], state: UnitState): InputHistory {
  const inputs = new InputHistory();
  for (const entry of entries) {
    const { pipe, time, command, readout } = entry;
    if (pipe === 'rs232') inputs.noteRs232(entry);
    const isOffScale =
      command?.query?.range && [0, command.query.max].includes(readout?.number ?? 0);
    for (const [signal, value] of isOffScale ? [] : signalValuesOf(readout)) {
      if (!isOutput(signal, state)) inputs.note(signal.id, time, value, command?.sets?.[0]?.[1]);
    }
    state.record(entry);
  }
  return inputs;
}

function checkFor(entry: ReplayEntry, context: ReplayContext): string | undefined {
  const { pipe, text, reply, command, readout } = entry;
  if (reply === undefined) return;
  if (pipe === 'rs232') {
    if (!isAsLogged(BAUD_RATE_ID, context)) return;
    return context.inputs.hasOneReply(text) ? `= ${quote(withoutLineEnd(reply))}` : 'matches "*"';
  }
  // The meaning of an unknown command's reply is not known, so only its length is checked.
  if (!command) return `matches "${'?'.repeat(reply.length)}"`;
  if (!command.query || readout?.number === undefined) return;
  if (command.query.range) return voltsRange(command.query, readout, context.inputs);
  const willHold = signalValuesOf(readout).every(([signal, value]) =>
    isRepeatable(signal, value, context),
  );
  return willHold ? `= ${reply}` : undefined;
}

function isAsLogged(id: string, { logged, replayed }: ReplayContext): boolean {
  return logged.values.get(id) === replayed.values.get(id);
}

function isRepeatable(signal: Signal, value: number, context: ReplayContext): boolean {
  const { replayed, logged, inputs } = context;
  if (keepsItsValue(signal)) return replayed.values.get(signal.id) === value;
  if (signal.kind === 'counter') {
    const isCleared = replayed.values.has(signal.id);
    return inputs.restingCount(signal.id) === value && !(isCleared && value !== 0);
  }
  const isSetUpAlike = ['directions', 'PU', signal.id].every((id) => isAsLogged(id, context));
  return isSetUpAlike && (isOutput(signal, logged) || !inputs.hasMoved(signal.id));
}

function voltsRange({ range }: Query, readout: Readout, inputs: InputHistory): string | undefined {
  const [signal, volts] = signalValuesOf(readout)[0] ?? [];
  if (!range || !signal || volts === undefined) return;
  const [least, most] = inputs.spread(signal.id, volts);
  const margin = NOISE * range.fullScaleVolts;
  const [scale, unit] = range.fullScaleVolts < 1 ? [1000, 'mV'] : [1, 'V'];
  const bound = (value: number): number => Number((value * scale).toFixed(3));
  return `in ${bound(least - margin)}..${bound(most + margin)} ${unit}`;
}

/** Gives a step's comment, on one line: the reply that it got, or else what it does. */
export function describeEntry({ reply, command, readout }: ReplayEntry): string | undefined {
  if (reply === undefined) return command?.description;
  return readout?.meaning ? `was ${reply}: ${readout.meaning}` : `was ${quote(reply)}`;
}

function writeStep(entry: ReplayEntry, check: string | undefined): string {
  const step = check ? `${writeSend(entry)} ${check}` : writeSend(entry);
  const comment = check?.startsWith('=') ? entry.readout?.meaning : describeEntry(entry);
  return comment ? `${step.padEnd(23)} ; ${comment}` : step;
}

function writeSend({ pipe, text, lines, command }: ReplayEntry): string {
  if (pipe === 'device') return command?.text ?? `raw ${/^\w+$/.test(text) ? text : quote(text)}`;
  const name = terminatorOf(text);
  const body = quote(text.slice(0, text.length - TERMINATORS[name].length));
  const options = [name !== 'CR' && name, lines !== undefined && `lines ${lines}`];
  return ['rs232', body, ...options.filter(Boolean)].join(' ');
}
