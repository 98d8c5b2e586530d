// Tells what a request does to the relays. An unknown command is judged by what the same text does
// on a known model, which is a guess on the side of caution.

import type { Command } from './model';
import { MODELS } from './models';
import type { Request } from './request';
import type { SignalValue } from './row';

/** Finds this command on the first known model that has it. */
export function commandOnAnyModel(text: string): Command | undefined {
  const name = text.toUpperCase();
  return MODELS.find(({ commands }) => commands.has(name))?.commands.get(name);
}

/** Gives the values that a request sets, or that it would set on a known model. */
export const valuesSetBy = ({ pipe, command, text }: Request): readonly SignalValue[] =>
  (command ?? (pipe === 'device' ? commandOnAnyModel(text) : undefined))?.sets ?? [];

export const relayStatesOf = (request: Request): [relay: string, state: number][] =>
  valuesSetBy(request).flatMap(([{ id, kind }, state]) => (kind === 'relay' ? [[id, state]] : []));

export const mayCloseRelay = (request: Request): boolean =>
  relayStatesOf(request).some(([, state]) => state === 1);

/** Gives the relays that a request opens, or none if it also closes one. */
export const relaysOpenedBy = (request: Request): string[] =>
  mayCloseRelay(request) ? [] : relayStatesOf(request).map(([id]) => id);
