import type { UnitInfo } from '../../transport/transport';
import type { Desk, FileKind } from '../desk';

export const FILE_KINDS = {
  text: { name: 'Text', extension: 'txt' },
  csv: { name: 'CSV', extension: 'csv' },
  junit: { name: 'JUnit XML', extension: 'xml' },
  script: { name: 'ADU script', extension: 'adu' },
} satisfies Record<string, FileKind>;

/** Asks where to save, suggesting a name such as ADU200-A00222-log.csv. */
export function askWhereToExport(
  desk: Desk,
  unit: UnitInfo,
  content: string,
  kind: FileKind,
): Promise<string | undefined> {
  const parts = [
    `ADU${unit.productId}`,
    unit.serial.replace(/\W/g, ''),
    unit.simulated && 'simulated',
    content,
  ];
  return desk.shell.askWhereToSave(`${parts.filter(Boolean).join('-')}.${kind.extension}`, kind);
}
