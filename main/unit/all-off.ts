// What All Off sends to a unit, and how its result is worded. `OffSwitch` decides when it runs.

import { settlesWithin } from '../clock/clock';
import { toProblem } from '../problem';
import { allOffCommands, controlsOf, relaysOf } from '../protocol/controls';
import type { Model } from '../protocol/model';
import { deviceRequest } from '../protocol/request';
import { listOf } from '../protocol/text';
import type { Send } from './activity';
import { queriesFor, readAll } from './reads';

/** The read-back follows the clean-up of what was stopped, unless that takes longer than this. */
const CLEAN_UP_WAIT_MS = 250;

export interface OffReport {
  outcome: 'confirmed' | 'unconfirmed' | 'unswitchable';
  message: string;
  /** The unit could not be reached, but was last known to have every relay open. */
  wasAllOpen?: true;
}

/**
 * Whether the model has no relays. It has some if the user gave it another model's relay commands.
 */
export const hasNothingToOpen = (model: Model): boolean =>
  model.data.hasNoRelays === true && relaysOf(model).length === 0;

/** Whether a load may still be on. */
export const isOffFault = (model: Model, { outcome, wasAllOpen }: OffReport): boolean =>
  outcome !== 'confirmed' && !wasAllOpen && !hasNothingToOpen(model);

export const cannotSwitchReport = (cause: string, model: Model): OffReport => ({
  outcome: 'unswitchable',
  message: hasNothingToOpen(model)
    ? 'Nothing to switch: this model has no relays.'
    : `Not switchable: ${cause} Check the loads.`,
});

export const notConnectedReport = (model: Model, wasAllOpen: boolean): OffReport =>
  wasAllOpen
    ? {
        outcome: 'unswitchable',
        message: 'Not connected. Every relay was last known as open.',
        wasAllOpen,
      }
    : cannotSwitchReport('it is not connected.', model);

function confirmed(model: Model): OffReport {
  const hasOutputLines = controlsOf(model).some(({ kind }) => kind === 'directions');
  const lines = hasOutputLines ? ' The output lines are left as they are.' : '';
  return {
    outcome: 'confirmed',
    message: `Confirmed open: every relay was read back as open.${lines}`,
  };
}

export const unconfirmedReport = (cause: string): OffReport => ({
  outcome: 'unconfirmed',
  message: `Not confirmed: ${cause} Check the loads.`,
});

/**
 * Opens every relay, queuing the commands before its first `await`. It then reads the relays back,
 * unless `signal` is aborted.
 */
export async function openAllRelays(
  model: Model,
  send: Send,
  cleanUp: Promise<unknown>,
  signal: AbortSignal,
  onWritten: () => void,
): Promise<OffReport> {
  const commands = allOffCommands(model);
  if (commands.length === 0) {
    return cannotSwitchReport(
      `no command is known that opens a relay of the ${model.name}.`,
      model,
    );
  }
  const sender = Symbol('All Off');
  try {
    await Promise.all(
      commands.map((text) => send(deviceRequest(model, text), 'panel', { sender })),
    );
  } catch (error) {
    return unconfirmedReport(toProblem(error).message);
  }

  onWritten();
  await settlesWithin(CLEAN_UP_WAIT_MS, cleanUp);
  const relays = relaysOf(model).map(({ id }) => id);
  try {
    const states = await readAll(model, queriesFor(model, relays), (request) =>
      send(request, 'panel', { sender, signal }),
    );
    const closed = relays.filter((id) => states.get(id) !== 0);
    if (closed.length > 0) return unconfirmedReport(`${listOf(closed)} read as closed.`);
    return confirmed(model);
  } catch {
    return unconfirmedReport(
      `${listOf(commands)} went out, but the relays could not be read back.`,
    );
  }
}
