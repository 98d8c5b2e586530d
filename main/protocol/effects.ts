import type { Command } from './model';
import { MODELS } from './models';
import type { Request } from './request';
import type { SignalValue } from './row';

/** What this text is on the first model that has it. It is grounds for caution, not a fact. */
export function commandOnAnyModel(text: string): Command | undefined {
  const name = text.toUpperCase();
  return MODELS.find(({ commands }) => commands.has(name))?.commands.get(name);
}

/** What the request sets, or would on a known model. */
export const valuesSetBy = ({ pipe, command, text }: Request): readonly SignalValue[] =>
  (command ?? (pipe === 'device' ? commandOnAnyModel(text) : undefined))?.sets ?? [];

export const relayStatesOf = (request: Request): [relay: string, state: number][] =>
  valuesSetBy(request).flatMap(([{ id, kind }, state]) => (kind === 'relay' ? [[id, state]] : []));

export const mayCloseRelay = (request: Request): boolean =>
  relayStatesOf(request).some(([, state]) => state === 1);

/** Empty unless opening relays is all that it does. */
export const relaysOpenedBy = (request: Request): string[] =>
  mayCloseRelay(request) ? [] : relayStatesOf(request).map(([id]) => id);
