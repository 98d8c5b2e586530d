import type { ModelData } from '../model';
import { analogInputs } from '../rows/analog';
import { upTo } from '../rows/arguments';
import { counters } from '../rows/counters';
import {
  digitalPort,
  readLine,
  readPort,
  relayPort,
  setDirections,
  switchLine,
  writePort,
} from '../rows/ports';
import { baudRate, debounceByNumber, pullUps, watchdog } from '../rows/settings';

const relay = relayPort(1);
const portA = digitalPort('A', 'line');
const lowLevelScales = Object.fromEntries(upTo(8).map((gain) => [gain, 2.5 / 2 ** gain]));

export const adu100: ModelData = {
  productId: 100,
  reportSize: 8,
  rs232: 'yes',
  stream: 'no',
  isComplete: true,
  rows: [
    ...analogInputs(
      [lowLevelScales, lowLevelScales, { 1: 10, 2: 5 }],
      'channels 0 and 1 have gains 0-7, channel 2 has gains 1 and 2',
    ),
    switchLine('SKn', relay, 1),
    switchLine('RKn', relay, 0),
    readLine('RPKn', relay),
    setDirections('CPAxxxx', portA),
    writePort('SPAxxxx', portA, 'binary'),
    writePort('MAdd', portA, 'decimal'),
    switchLine('SAn', portA, 1),
    switchLine('RAn', portA, 0),
    readLine('RPAn', portA),
    readPort('RPA', portA, 'binary'),
    readPort('PA', portA, 'decimal'),
    ...pullUps,
    ...counters(portA, { highSpeed: true }),
    ...debounceByNumber,
    ...baudRate,
    ...watchdog,
  ],
};
