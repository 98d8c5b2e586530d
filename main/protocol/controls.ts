// Works out from a model's command table which commands read and set each of its signals.

import type { Command, Model } from './model';
import type { Signal } from './row';
import { formatVolts } from './rows/analog';

export interface RangeChoice {
  command: string;
  fullScale: string;
  bipolar: boolean;
}

/** A signal, with the model's commands that read and set it. */
export interface Control extends Signal {
  /** `writes[n]` is the command that sets only this signal to n. An input has none. */
  writes: string[];
  /** A query that reads the signal. It is absent if the unit cannot report it. */
  read?: string;
  clear?: string;
  /** The ranges of an analog input. Other signals have none. */
  ranges: RangeChoice[];
}

/** Whether a command is a query that changes nothing and is not slowed by calibration. */
export function isPlainRead({ query, sets }: Command): boolean {
  return query !== undefined && !sets && !query.range?.calibrates;
}

const knownControls = new WeakMap<Model, Control[]>();

/** Lists a model's controls. The list is cached, since All Off must not wait for it. */
export function controlsOf(model: Model): Control[] {
  const controls = knownControls.get(model) ?? findControls(model);
  knownControls.set(model, controls);
  return controls;
}

export const relaysOf = (model: Model): Control[] =>
  controlsOf(model).filter(({ kind }) => kind === 'relay');

function findControls(model: Model): Control[] {
  const controls = new Map<string, Control>();
  const controlOf = (signal: Signal): Control => {
    const control = controls.get(signal.id) ?? {
      ...signal,
      writes: [],
      ranges: [],
      read: planReads(model, [signal.id])[0]?.text,
    };
    controls.set(signal.id, control);
    return control;
  };

  for (const command of model.commands.values()) {
    const { text, query, sets = [] } = command;
    for (const [signal, value] of sets) {
      const control = controlOf(signal);
      if (query) control.clear ??= text;
      else if (sets.length === 1) control.writes[value] ??= text;
    }
    for (const signal of query?.reads ?? []) {
      const { ranges } = controlOf(signal);
      if (!query?.range || !isPlainRead(command)) continue;
      const { bipolar, fullScaleVolts } = query.range;
      ranges.push({ command: text, bipolar, fullScale: formatVolts(fullScaleVolts, 4) });
    }
  }
  return [...controls.values()];
}

/** Picks a few queries that read these signals and change nothing. Unreadable ones are skipped. */
export function planReads(model: Model, signalIds: Iterable<string>): Command[] {
  const wanted = new Set(signalIds);
  const reads = [...model.commands.values()].filter(isPlainRead);
  const idsOf = (command: Command): string[] => command.query?.reads.map(({ id }) => id) ?? [];
  // The best query reads the most wanted signals. A tie goes to the one that reads fewest others.
  const score = (command: Command): number => {
    const ids = idsOf(command);
    const useful = ids.filter((id) => wanted.has(id)).length;
    return useful && useful + 1 / (1 + ids.length);
  };

  const plan: Command[] = [];
  for (const id of wanted) {
    const [best] = reads
      .filter((read) => idsOf(read).includes(id))
      .sort((a, b) => score(b) - score(a));
    if (!best) continue;
    plan.push(best);
    for (const covered of idsOf(best)) wanted.delete(covered);
  }
  return plan;
}

/** Gives the commands that open every relay: a single one if the model has it, else one each. */
export function allOffCommands(model: Model): string[] {
  const relays = relaysOf(model);
  const atOnce = [...model.commands.values()].find(
    ({ sets }) =>
      sets?.length === relays.length &&
      sets.every(([{ kind }, value]) => kind === 'relay' && !value),
  );
  return atOnce ? [atOnce.text] : relays.flatMap(({ writes }) => writes[0] ?? []);
}

export function streamCommand(model: Model, action: 'start' | 'stop'): string | undefined {
  return [...model.commands.values()].find(({ stream }) => stream === action)?.text;
}
