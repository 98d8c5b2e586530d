import { readText } from '../protocol/reading';
import { showPacket } from '../protocol/hid-reports';
import type { Unit } from '../unit/unit';
import type { RowSource } from './recording';

/** The rows of a stream recording: one for each packet, as it reaches this computer. */
export function packetRows(unit: Unit): RowSource {
  return {
    noun: 'packet',
    headings: ['packet', 'format', 'payload', 'number'],
    subscribe(addRow) {
      let count = 0;
      const listener = (report: Uint8Array): void => {
        const { format, payload } = showPacket(report);
        const { number } = readText({ text: payload, complete: format === 'text' }, Date.now());
        addRow([++count, format, payload, number]);
      };
      unit.on('packet', listener);
      return () => unit.off('packet', listener);
    },
  };
}
