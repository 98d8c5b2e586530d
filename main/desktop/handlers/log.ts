import type { Handlers } from '../../../preload/contract';
import { saveText } from '../../files/save';
import { exportLog, logAsScript } from '../../workbench/log/export';
import type { Desk } from '../desk';
import { askWhereToExport, FILE_KINDS } from './file-names';
import { loadScript } from './script';

type Names = 'readLog' | 'copyLog' | 'clearLog' | 'saveLog' | 'saveLogAsScript';

export function logHandlers(desk: Desk): Pick<Handlers, Names> {
  const { workbench } = desk;
  return {
    readLog: ({ session, filter, count, start }) =>
      workbench.session(session).log.page(filter, count, start),
    clearLog: ({ session }) => workbench.session(session).log.clear(),

    copyLog({ session, filter }) {
      const { log, unit } = workbench.session(session);
      desk.shell.copy(exportLog(log, unit, 'text', filter));
    },

    async saveLog({ session, filter, format }) {
      const { log, unit } = workbench.session(session);
      const path = await askWhereToExport(desk, unit, 'log', FILE_KINDS[format]);
      if (path) await saveText(path, exportLog(log, unit, format, filter));
      return path;
    },

    async saveLogAsScript({ session }) {
      const { log, unit } = workbench.session(session);
      const text = logAsScript(log, unit);
      const path = await askWhereToExport(desk, unit, 'check', FILE_KINDS.script);
      if (!path) return;
      await saveText(path, text);
      // Unsaved text in the editor is not given up for it.
      const isInEditor = desk.settings.current.script.isSaved && !desk.isScriptLocked;
      if (isInEditor) loadScript(desk, text, path);
      return { path, isInEditor };
    },
  };
}
