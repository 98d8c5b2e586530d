// The levels of a unit's test: which ones a model has, and what each needs and does.

import { AduError } from '../problem';
import { controlsOf, isPlainRead, relaysOf, type Control } from '../protocol/controls';
import type { Command, Model } from '../protocol/model';
import { WATCHDOG_ID } from '../protocol/rows/settings';
import { listOf } from '../protocol/text';

/** `manual` tests what `loopback` does, with an operator in place of the wires. */
const LEVELS = ['connection', 'relays', 'loopback', 'manual'] as const;

export type Level = (typeof LEVELS)[number];

interface LevelDescription {
  level: Level;
  title: string;
  needs: string;
  does: string;
}

export const controlsOfKind = (model: Model, wanted: Control['kind']): Control[] =>
  controlsOf(model).filter(({ kind }) => kind === wanted);

export const controlOf = (model: Model, wanted: string): Control | undefined =>
  controlsOf(model).find(({ id }) => id === wanted);

/** Finds an input's counters by their labels, which name the input. */
export const countersOn = (model: Model, input: Control): Control[] =>
  controlsOfKind(model, 'counter').filter(({ label }) => label.includes(input.id));

export const idsOf = (controls: readonly Control[]): string[] => controls.map(({ id }) => id);

/** A relay, and the input that loop-back wires it to. */
export interface Loop {
  relay: Control;
  input: Control;
}

/** Pairs each relay with the input of the same number, if there is one: K4 with PB0. */
export function loopsOf(model: Model): Loop[] {
  const inputs = controlsOfKind(model, 'line');
  return relaysOf(model).flatMap((relay, n) => (inputs[n] ? { relay, input: inputs[n] } : []));
}

/** Lists the model's queries that change nothing. */
export const queriesOf = (model: Model): Command[] =>
  [...model.commands.values()].filter(isPlainRead);

/**
 * Takes one query from each row of the model's table: the last, which reads the highest channel.
 */
export const queryKindsOf = (model: Model): Command[] =>
  queriesOf(model).filter(({ row }, i, all) => row !== all[i + 1]?.row);

/** Says which kind of channel a level needs that the model is not known to have. */
function missingChannelFor(model: Model, level: Level): 'relay' | 'input' | undefined {
  if (level !== 'connection' && relaysOf(model).length === 0) return 'relay';
  if (level === 'loopback' && loopsOf(model).length === 0) return 'input';
}

export const levelsOf = (model: Model): Level[] =>
  LEVELS.filter((level) => !missingChannelFor(model, level));

/**
 * Throws `invalid` for a level that the model cannot have. Falling back to a lower level would give
 * a pass that could be taken for this one's.
 */
export function requireLevel(model: Model, level: Level): void {
  const missing = missingChannelFor(model, level);
  if (!missing) return;
  const titleOf = (each: Level): string => describeLevel(model, each).title;
  throw new AduError(
    'invalid',
    `No ${missing} of the ${model.name} is known, so it has no ${titleOf(level)} test. Choose ${listOf(levelsOf(model).map(titleOf), 'or')}.`,
  );
}

export function describeLevel(model: Model, level: Level): LevelDescription {
  const hasWatchdog = controlOf(model, WATCHDOG_ID) !== undefined;
  const hasInputs = controlsOfKind(model, 'line').length > 0;
  const watchdog = hasWatchdog ? ', then lets the watchdog fire' : '';
  const unloaded = 'Disconnect every load from the relays.';
  const ending = 'It ends with the relays open and the settings as found.';
  // No query reads a line's direction, so the test could not restore it after setting it.
  const asInputs = controlsOfKind(model, 'directions').length
    ? ' The lines must be set as inputs, as they are at power-up.'
    : '';

  switch (level) {
    case 'connection': {
      const feeds = hasWatchdog ? ' Like any command, each restarts an armed watchdog.' : '';
      const does = queriesOf(model).length
        ? `Checks that each query answers in the right shape, and times it. It changes no relay, counter or setting.${feeds}`
        : `No query of the ${model.name} is known, so it only lists and opens the unit.`;
      return { level, title: 'Connection', needs: '', does };
    }
    case 'relays': {
      const does = `Closes each relay in turn and reads it back${watchdog}. A welded or dead contact still passes. ${ending}`;
      return { level, title: 'Relays', needs: unloaded, does };
    }
    case 'loopback': {
      const wires = listOf(loopsOf(model).map(({ relay, input }) => `${relay.id} to ${input.id}`));
      const needs = `${unloaded} Wire ${wires}, so that an input is high only while its relay is closed.${asInputs}`;
      const does = `Closes each relay in turn, and checks that its contact, input and counter follow, each alone${watchdog}. It clears the counters. ${ending}`;
      return { level, title: 'Loop-back', needs, does };
    }
    case 'manual': {
      const source = hasInputs ? ', and a supply that can drive an input high' : '';
      const needs = `${unloaded} Have a continuity meter ready${source}.${asInputs}`;
      const inputs = hasInputs ? ' and to drive each input' : '';
      const clears = hasInputs ? ' It clears the counters.' : '';
      const does = `Needs no wiring. It closes each relay in turn, asks you to meter its contact${inputs}${watchdog}.${clears} ${ending}`;
      return { level, title: 'By hand', needs, does };
    }
  }
}
