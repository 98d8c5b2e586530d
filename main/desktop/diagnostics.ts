import os from 'node:os';
import type { HidDriver } from '../transport/hid-driver';
import { nameUnit } from '../transport/transport';
import type { Desk } from './desk';

/** A plain-text account of the app's surroundings, for a bug report. It holds no log or script. */
export async function diagnosticsOf(
  desk: Desk,
  driver: HidDriver,
  appVersion: string,
): Promise<string> {
  const { electron, chrome, node } = process.versions;
  const { workbench, recentErrors } = desk;
  const section = (title: string, lines: readonly string[]): string =>
    [`${title}:`, ...(lines.length ? lines : ['none']).map((line) => `  ${line}`)].join('\n');
  const scan = await driver.scan().then(
    (entries) => entries.map((entry) => JSON.stringify(entry)),
    (error: unknown) => [String(error)],
  );

  return [
    section('Versions', [
      `ADU Console ${appVersion}`,
      `Electron ${electron}, Chromium ${chrome}, Node ${node}`,
      `${os.type()} ${os.release()} ${os.arch()}`,
    ]),
    section('Driver', [await driver.describe().catch(String)]),
    section('Raw scan', scan),
    section(
      'Units',
      workbench.scan?.units.map((unit) => `${nameUnit(unit)} at ${unit.address}`) ?? [],
    ),
    section(
      'Tabs',
      workbench.sessions.map(({ unit, status }) => `${nameUnit(unit)}: ${status}`),
    ),
    section('Recent errors', recentErrors.slice()),
    '',
  ].join('\n');
}
