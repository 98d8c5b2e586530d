import fs from 'node:fs';
import path from 'node:path';
import { Application } from '../../main/desktop/application';
import { compileScript } from '../support/compile';

/** The main process but Electron, keeping records, with that many ADU200s in `bus` and open. */
export async function openInApp(bus, folder, count = 1) {
  // A folder of its own, or it would read back what an earlier app has logged.
  const settingsPath = path.join(fs.mkdtempSync(path.join(folder, 'app-')), 'settings.json');
  const app = new Application({ hardware: bus, settingsPath, system: {}, onChange() {} });
  app.settings.update({ keepsRecords: true });
  const units = Array.from({ length: count }, () => bus.plug(200));
  for (const { serial } of units) await app.units.open({ by: 'serial', text: serial });
  return { app, units, workspaces: app.workspaces };
}

export const startScript = ({ unit, latestRun }, text) =>
  latestRun.start(text, {}, compileScript(text, unit.model));
