import type { ModelData } from '../model';
import { readLine, relayPort, switchLine } from '../rows/ports';

const relays = relayPort(2);

export const adu222: ModelData = {
  productId: 222,
  reportSize: 64,
  rs232: 'unknown',
  stream: 'unknown',
  isComplete: false,
  rows: [switchLine('SKn', relays, 1), switchLine('RKn', relays, 0), readLine('RPKn', relays)],
};
