import type { ModelData } from '../model';
import { counters } from '../rows/counters';
import { digitalPort, readLine, readPort, relayPort, switchLine, writePort } from '../rows/ports';
import { baudRate, debounce, watchdog } from '../rows/settings';

const relays = relayPort(4);
const portA = digitalPort('A');

export const adu200: ModelData = {
  productId: 200,
  reportSize: 8,
  rs232: 'yes',
  stream: 'no',
  isComplete: true,
  rows: [
    switchLine('SKn', relays, 1),
    switchLine('RKn', relays, 0),
    writePort('MKdd', relays, 'decimal'),
    writePort('SPKxxxx', relays, 'binary'),
    readLine('RPKn', relays),
    readPort('RPK', relays, 'binary'),
    readPort('PK', relays, 'decimal'),
    readLine('RPAn', portA),
    readPort('RPA', portA, 'binary'),
    readPort('PA', portA, 'decimal'),
    ...counters(portA),
    ...debounce,
    ...baudRate,
    ...watchdog,
  ],
};
