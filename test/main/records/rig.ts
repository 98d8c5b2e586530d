import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { createApp } from '../../support/application';

/** The app on the real clock, keeping records, with a unit open. With a folder it is a restart. */
export async function startApp({ folder = undefined, serial = 'A00222', productId = 200 } = {}) {
  const rig = createApp({ folder, keepsRecords: true });
  async function ask(name, payload = {}) {
    const result = await rig.dispatch(name, payload);
    if (!result.ok) throw result.problem;
    return result.value;
  }
  const unit = rig.plug(productId, serial);
  const unitId = await ask('open', { selector: { by: 'vendor' } });
  const workspace = rig.app.workspace(unitId);
  const call = (name, payload = {}) => ask(name, { unitId, ...payload });

  return {
    ...{ ...rig, unit, workspace, ask, call },
    records: path.join(rig.folder, 'records'),
    send: (text) => call('send', { message: { pipe: 'device', text, unchecked: false } }),
    rows: (filter = '') => workspace.log.page(filter, 1000).rows,
    quit: () => rig.app.shutdown.quit('The test quit.'),
    runs: async () => (await ask('listRuns', { filter: '', count: 50 })).rows,

    /** Runs the text, or the script as it stands, to its end. */
    async run(text?) {
      if (text) await ask('editScript', { text });
      expect(await call('controlScript', { command: 'run' })).toBeUndefined();
      await workspace.latestRun.active?.ended;
      await rig.app.records.flush();
    },

    /** What a request that asks where to save has written. */
    async saved(name, payload) {
      const file = path.join(rig.folder, 'saved');
      rig.system.askWhereToSave.mockResolvedValue(file);
      await ask(name, payload);
      return fs.readFileSync(file, 'utf8');
    },
  };
}

export const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .map((name) => path.join(folder, name))
    .filter((file) => fs.statSync(file).isFile())
    .sort();
