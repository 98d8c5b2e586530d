import { assumedModel } from '../protocol/models';
import type { Transport, UnitInfo } from '../transport/transport';
import { normaliseSerial, requireProductId, selectUnit, type Selector } from '../unit/selector';

/** Which unit a program or a command line asks for. */
export interface UnitChoice {
  serial?: string;
  product?: string;
  like?: string;
  simulate?: boolean;
  /** Wires a simulated unit's relays to its inputs. */
  loopback?: boolean;
}

/** Picks the unit that `choice` asks for. Throws `invalid`, `no-match` or `ambiguous`. */
export function chooseUnit(attached: readonly UnitInfo[], choice: UnitChoice): UnitInfo {
  const assumed = choice.like === undefined ? undefined : requireProductId(choice.like);
  const info = selectUnit(attached, selectorOf(choice));
  return { ...info, like: assumedModel(info.productId, assumed).data.like };
}

function selectorOf({ serial, product }: UnitChoice): Selector {
  if (serial !== undefined) return { by: 'serial', text: serial };
  return product === undefined ? { by: 'vendor' } : { by: 'product', text: product };
}

/** Makes a simulated bus with one unit on it, of the model that the choice asks for. */
export async function simulate(
  { serial = '', product, loopback = false }: UnitChoice,
  usualId = 200,
): Promise<Transport> {
  const { SimulatedBus } = await import('../simulator/bus');
  const { SIMULATED_PRODUCT_IDS } = await import('../simulator/unit');
  const idInSerial = Number(/^S(\d{5})$/.exec(normaliseSerial(serial))?.[1]);
  const fallback = SIMULATED_PRODUCT_IDS.includes(idInSerial) ? idInSerial : usualId;
  const bus = new SimulatedBus();
  const { board } = bus.plug(product === undefined ? fallback : requireProductId(product));
  board.isLoopedBack = loopback;
  return bus;
}
