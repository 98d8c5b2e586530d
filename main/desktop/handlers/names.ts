import { basename } from 'node:path';
import type { Handlers, namesChannels } from '../../../preload/contract';
import { saveText } from '../../files/save';
import { AduError } from '../../problem';
import { counted, showControls } from '../../protocol/text';
import { readScript } from '../../script/source';
import { importNames, keepLabels, labelsWith, nameLinesFor } from '../../workspace/unit-names';
import type { Application } from '../application';
import { askWhereToExport, FILE_KINDS } from './file-names';

export function namesHandlers(app: Application): Handlers<typeof namesChannels> {
  return {
    labelChannels({ unitId, labels }) {
      const workspace = app.workspace(unitId);
      keepLabels(workspace, labelsWith(workspace, labels));
    },

    async exportNames({ unitId, labels }) {
      const workspace = app.workspace(unitId);
      const { info, name } = workspace.unit;
      const lines = nameLinesFor(workspace, labelsWith(workspace, labels));
      if (lines.length === 0) {
        throw new AduError('invalid', 'There is nothing to export. Type a name first.');
      }
      const path = await askWhereToExport(app, info, 'names', FILE_KINDS.script);
      if (!path) return;
      const heading = `; The names and scales of ${showControls(name)}.`;
      await saveText(path, [heading, ...lines, ''].join('\n'));
      return `Exported ${counted(lines.length, 'name')} to ${basename(path)}.`;
    },

    async importNames({ unitId }) {
      const path = await app.system.askWhatToOpen(FILE_KINDS.script);
      if (!path) return;
      const [text, file] = [await readScript(path), basename(path)];
      try {
        const labels = importNames(app.workspace(unitId), text);
        const count = counted(Object.keys(labels).length, 'name');
        return { labels, message: `Imported and saved ${count} from ${file}.` };
      } catch (error) {
        if (!(error instanceof AduError)) throw error;
        throw new AduError(error.code, `Nothing was imported from ${file}. ${error.message}`);
      }
    },
  };
}
