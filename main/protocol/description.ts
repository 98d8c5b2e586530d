import { allOffCommands, controlsOf, streamCommand, type Control } from './controls';
import type { Model, Presence } from './model';
import { referenceCaveat, referenceOf, type ReferenceEntry } from './reference';
import { BAUD_RATE_ID, WATCHDOG_ID } from './rows/settings';

/** A model as plain data: all that the window knows of the protocol. */
export interface ModelDescription {
  productId: number;
  name: string;
  rs232: Presence;
  stream: Presence;
  reference: ReferenceEntry[];
  caveat?: string;
  controls: Control[];
  baudRate?: Control;
  watchdog?: Control;
  allOff: string[];
  startStream?: string;
  stopStream?: string;
}

export function describeModel(model: Model): ModelDescription {
  const { productId, rs232, stream } = model.data;
  const controls = controlsOf(model);
  return {
    productId,
    name: model.name,
    rs232,
    stream,
    reference: referenceOf(model),
    caveat: referenceCaveat(model),
    controls,
    baudRate: controls.find(({ id }) => id === BAUD_RATE_ID),
    watchdog: controls.find(({ id }) => id === WATCHDOG_ID),
    allOff: allOffCommands(model, controls),
    startStream: streamCommand(model, 'start'),
    stopStream: streamCommand(model, 'stop'),
  };
}
