import os from 'node:os';
import { settlesWithin } from '../clock/clock';
import type { HidDriver } from '../transport/hid-driver';
import { nameUnit } from '../transport/transport';
import type { Application } from './application';

const SCAN_LIMIT_MS = 1000;

/** Describes the versions, driver, units and errors for a bug report. It holds no log or script. */
export async function diagnosticsOf(
  app: Application,
  driver: HidDriver,
  appVersion: string,
): Promise<string> {
  const { electron, chrome, node } = process.versions;
  const { units, recentErrors } = app;
  const section = (title: string, lines: readonly string[]): string =>
    [`${title}:`, ...(lines.length ? lines : ['none']).map((line) => `  ${line}`)].join('\n');
  const scanning = driver.scan().then(
    (entries) => entries.map((entry) => JSON.stringify(entry)),
    (error: unknown) => [String(error)],
  );
  const hasScanned = await settlesWithin(SCAN_LIMIT_MS, scanning);
  const scan = hasScanned ? await scanning : [`No answer within ${SCAN_LIMIT_MS} ms`];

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
      units.attached.list.map((info) => `${nameUnit(info)} at ${info.address}`),
    ),
    section(
      'Opened',
      units.all.map(({ name, status }) => `${name}: ${status}`),
    ),
    section('Recent errors', recentErrors.slice()),
    '',
  ].join('\n');
}
