import { CsvRecorder } from '../files/csv-recorder';
import type { AduError } from '../problem';
import { showPacket } from '../protocol/reports';
import { nameUnit, type UnitInfo } from '../transport/transport';

export interface PacketRecorder {
  readonly file: CsvRecorder;
  add(report: Uint8Array): void;
}

/** Writes each stream packet, whole, with the time that it reached this computer. */
export async function recordPackets(
  path: string,
  unit: UnitInfo,
  onFailure: (error: AduError) => void,
): Promise<PacketRecorder> {
  const header = ['time', 'unit', 'packet', 'format', 'payload'];
  const file = await CsvRecorder.create(path, header, onFailure);
  const name = nameUnit(unit);
  return {
    file,
    add(report) {
      const { format, payload } = showPacket(report);
      file.add([new Date().toISOString(), name, file.rowCount + 1, format, payload]);
    },
  };
}
