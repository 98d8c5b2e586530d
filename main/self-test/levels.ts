import { controlsOf, relaysOf, type Control } from '../protocol/controls';
import type { Model } from '../protocol/model';
import { WATCHDOG_ID } from '../protocol/rows/settings';
import { listOf } from '../protocol/text';

/** `manual` shows what `loopback` does, with an operator in place of the wires. */
const LEVELS = ['connection', 'relays', 'loopback', 'manual'] as const;

export type Level = (typeof LEVELS)[number];

export interface LevelDescription {
  level: Level;
  title: string;
  needs: string;
  does: string;
}

export const controlsOfKind = (model: Model, wanted: Control['kind']): Control[] =>
  controlsOf(model).filter(({ kind }) => kind === wanted);

export const controlOf = (model: Model, wanted: string): Control | undefined =>
  controlsOf(model).find(({ id }) => id === wanted);

/** A counter's label names its input. */
export const countersOn = (model: Model, input: Control): Control[] =>
  controlsOfKind(model, 'counter').filter(({ label }) => label.includes(input.id));

export const idsOf = (controls: readonly Control[]): string[] => controls.map(({ id }) => id);

/** Each relay that has an input of its number, with that input: K4 with PB0. */
export function loopsOf(model: Model): { relay: Control; input: Control }[] {
  const inputs = controlsOfKind(model, 'line');
  return relaysOf(model).flatMap((relay, n) => (inputs[n] ? { relay, input: inputs[n] } : []));
}

/** The level that is run when one is asked for that the model's rows cannot serve. */
export function reachableLevel(model: Model, level: Level): Level {
  if (relaysOf(model).length === 0) return 'connection';
  return level === 'loopback' && loopsOf(model).length === 0 ? 'relays' : level;
}

export const levelsOf = (model: Model): Level[] =>
  LEVELS.filter((level) => reachableLevel(model, level) === level);

export function describeLevel(model: Model, level: Level): LevelDescription {
  const hasWatchdog = controlOf(model, WATCHDOG_ID) !== undefined;
  const hasInputs = controlsOfKind(model, 'line').length > 0;
  const watchdog = hasWatchdog ? ', then lets the watchdog fire' : '';
  const unloaded = 'Disconnect every load from the relays.';
  const ending = 'It ends with the relays open and the settings as found.';
  // No query tells which way such a line is set, so the test cannot set it and put it back.
  const asInputs = controlsOfKind(model, 'directions').length
    ? ' The lines must be set as inputs, as they are at power-up.'
    : '';

  switch (level) {
    case 'connection': {
      const feeds = hasWatchdog ? ' Like any command, each restarts an armed watchdog.' : '';
      const does = [...model.commands.values()].some(({ query }) => query)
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
