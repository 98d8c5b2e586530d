import { AduError } from '../problem';
import { relaysOf } from './controls';
import type { Model } from './model';
import { deviceRequest, type Request } from './request';
import { listOf, showControls } from './text';

/** Gives the requests that close and open one relay. Throws `invalid` if there is no such relay. */
export function switchesOf(relay: string, model: Model): { close: Request; open: Request } {
  const relays = relaysOf(model);
  const [open, close] = relays.find(({ id }) => id === relay)?.writes ?? [];
  if (open && close)
    return { close: deviceRequest(model, close), open: deviceRequest(model, open) };
  throw new AduError(
    'invalid',
    relays.length > 0
      ? `There is no relay ${showControls(relay)}: the ${model.name} has ${listOf(relays.map(({ id }) => id))}.`
      : `No relay command of the ${model.name} is known. Use the commands of a known model, or write them with a wait between.`,
  );
}
