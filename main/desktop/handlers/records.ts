import type { Handlers, recordsChannels } from '../../../preload/contract';
import { localTime } from '../../files/local-time';
import { saveText } from '../../files/save';
import type { Application } from '../application';
import { FILE_KINDS } from './file-names';

export function recordsHandlers(app: Application): Handlers<typeof recordsChannels> {
  const { records, settings } = app;
  const { runs, list, sizeLimit } = records;
  const note = (message: string): void => {
    for (const unit of app.units.all) unit.note({ message });
  };

  return {
    measureRecords: async () => ({ bytes: await sizeLimit.measure(), limitBytes: sizeLimit.limit }),

    // Both notes go to disk, so that the gap between them is not taken for a quiet spell.
    keepRecords({ isOn }) {
      if (isOn === app.keepsRecords) return;
      if (!isOn) note('From here on the log is not kept on disk.');
      settings.update({ keepsRecords: isOn });
      if (isOn) note('From here on the log is kept on disk.');
    },

    emptyRecords: () => records.empty(),

    async showRecords() {
      await records.makeFolder();
      await app.system.showFolder(records.folder);
    },

    listRuns: ({ filter, count }) => list.find(filter, count),

    async saveRunList({ filter }) {
      const name = `runs-${localTime(Date.now()).slice(0, 10)}.csv`;
      const path = await app.system.askWhereToSave(name, FILE_KINDS.csv);
      if (path) await saveText(path, list.csvOf(filter));
    },

    readOpeningProgress: () => runs.openingFraction,
  };
}
