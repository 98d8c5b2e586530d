import { basename } from 'node:path';
import type { Handlers } from '../../../preload/contract';
import { saveText } from '../../files/save';
import { AduError } from '../../problem';
import { modelOf } from '../../protocol/models';
import { checkSyntax, compileScript } from '../../script/compile';
import { csvReport, junitReport, textReport } from '../../script/reports';
import { readScript } from '../../script/source';
import type { Desk } from '../desk';
import { askWhereToExport, FILE_KINDS } from './file-names';

type Names =
  | 'getScript'
  | 'editScript'
  | 'newScript'
  | 'openScript'
  | 'saveScript'
  | 'checkScript'
  | 'controlScript'
  | 'readRun'
  | 'saveReport';

const REPORTS = { text: textReport, csv: csvReport, junit: junitReport };

export function loadScript(desk: Desk, text: string, path?: string): void {
  desk.settings.update({ script: { text, path, isSaved: true } });
  desk.scriptLoads++;
}

export function scriptHandlers(desk: Desk): Pick<Handlers, Names> {
  const { settings, shell, workbench } = desk;
  return {
    getScript: () => settings.current.script.text,
    newScript: () => loadScript(desk, ''),

    editScript({ text }) {
      const { path } = settings.current.script;
      settings.update({ script: { text, path, isSaved: text === '' && !path } });
    },

    async openScript() {
      const path = await shell.askWhatToOpen(FILE_KINDS.script);
      if (path) loadScript(desk, await readScript(path), path);
    },

    async saveScript({ askWhere }) {
      const known = settings.current.script.path;
      const path =
        known && !askWhere
          ? known
          : await shell.askWhereToSave(known ?? 'check.adu', FILE_KINDS.script);
      if (!path) return;
      const { text: written } = settings.current.script;
      await saveText(path, written);
      const { text } = settings.current.script;
      settings.update({ script: { text, path, isSaved: text === written } });
    },

    checkScript({ productId }) {
      const { text } = settings.current.script;
      if (text.trim() === '') return [];
      if (productId === undefined) return checkSyntax(text);
      const compiled = compileScript(text, modelOf(productId));
      return 'errors' in compiled ? compiled.errors : [];
    },

    controlScript({ session: id, command }) {
      const session = workbench.session(id);
      const { run } = session.script;
      if (command === 'stop') run?.stop();
      else if (!run) session.startScript(settings.current.script.text, command === 'step');
      else if (command === 'step') run.step();
      else run.resume();
    },

    readRun: ({ session, firstLine, lastLine }) =>
      workbench.session(session).script.progress(settings.current.script.text, firstLine, lastLine),

    async saveReport({ session, format }) {
      const { unit, script } = workbench.session(session);
      const { result } = script;
      if (!result) throw new AduError('invalid', 'There is no report yet. Run the script first.');
      const path = await askWhereToExport(desk, unit, 'report', FILE_KINDS[format]);
      const name = basename(settings.current.script.path ?? 'script');
      if (path) await saveText(path, REPORTS[format](result, name));
    },
  };
}
