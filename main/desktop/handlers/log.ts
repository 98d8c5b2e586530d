import type { logChannels, Handlers } from '../../../preload/contract';
import { saveText } from '../../files/save';
import { logAsPython } from '../../workspace/log/as-python';
import { logAsScript } from '../../workspace/log/as-script';
import { exportLog } from '../../workspace/log/export';
import type { Application } from '../application';
import { askWhereToExport, FILE_KINDS } from './file-names';

export function logHandlers(app: Application): Handlers<typeof logChannels> {
  return {
    readLog: ({ unitId, filter, count, start }) =>
      app.workspace(unitId).log.read(filter, count, start),
    clearLog: ({ unitId }) => app.workspace(unitId).log.clear(),

    async copyLog({ unitId, filter }) {
      const { log, unit } = app.workspace(unitId);
      let text = '';
      for await (const piece of exportLog(log, unit.info, 'text', filter)) text += piece;
      app.system.copy(text);
    },

    async saveLog({ unitId, filter, format }) {
      const { log, unit } = app.workspace(unitId);
      const path = await askWhereToExport(app, unit.info, 'log', FILE_KINDS[format]);
      if (path) await saveText(path, exportLog(log, unit.info, format, filter));
      return path;
    },

    async saveLogAsScript({ unitId }) {
      const { log, unit } = app.workspace(unitId);
      const text = logAsScript(log, unit.info);
      const path = await askWhereToExport(app, unit.info, 'check', FILE_KINDS.script);
      if (!path) return;
      await saveText(path, text);
      // The new script is not opened if that would discard unsaved text in the editor.
      const isInEditor = app.script.current.isSaved;
      if (isInEditor) await app.script.open(path);
      return { path, isInEditor };
    },

    async saveLogAsPython({ unitId }) {
      const { log, unit } = app.workspace(unitId);
      const text = logAsPython(log, unit.info, unit.options);
      const path = await askWhereToExport(app, unit.info, 'steps', FILE_KINDS.python);
      if (path) await saveText(path, text);
      return path;
    },
  };
}
