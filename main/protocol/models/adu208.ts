import type { ModelData } from '../model';
import { counters } from '../rows/counters';
import {
  bothPorts,
  digitalPort,
  readLine,
  readPort,
  relayPort,
  switchLine,
  writePort,
} from '../rows/ports';
import { debounce, watchdog } from '../rows/settings';

const relays = relayPort(8);
const portA = digitalPort('A');
const portB = digitalPort('B');
const inputs = bothPorts(portA, portB);

export const adu208: ModelData = {
  productId: 208,
  reportSize: 8,
  rs232: 'no',
  stream: 'no',
  isComplete: true,
  rows: [
    switchLine('SKn', relays, 1),
    switchLine('RKn', relays, 0),
    writePort('MKddd', relays, 'decimal'),
    readLine('RPKn', relays),
    readPort('PK', relays, 'decimal'),
    readLine('RPAn', portA),
    readLine('RPBn', portB),
    readPort('RPA', portA, 'binary'),
    readPort('RPB', portB, 'binary'),
    readPort('PA', portA, 'decimal'),
    readPort('PB', portB, 'decimal'),
    readPort('PI', inputs, 'decimal'),
    ...counters(inputs),
    ...debounce,
    ...watchdog,
  ],
  // The manual's summary lists RI, which the firmware ignores.
  corrections: { RI: 'PI', RPK: 'PK' },
};

export const adu218: ModelData = { ...adu208, productId: 218 };
