import type { UnitInfo } from '../../transport/transport';
import type { Application } from '../application';
import type { FileKind } from '../system';

export const FILE_KINDS = {
  text: { name: 'Text', extension: 'txt' },
  html: { name: 'HTML', extension: 'html' },
  csv: { name: 'CSV', extension: 'csv' },
  junit: { name: 'JUnit XML', extension: 'xml' },
  script: { name: 'ADU script', extension: 'adu' },
  python: { name: 'Python', extension: 'py' },
} satisfies Record<string, FileKind>;

/** Asks where to save, suggesting a name such as ADU200-A00222-log.csv. */
export function askWhereToExport(
  app: Application,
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
  return app.system.askWhereToSave(`${parts.filter(Boolean).join('-')}.${kind.extension}`, kind);
}
