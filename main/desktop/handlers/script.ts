import type { Handlers, scriptChannels, Example } from '../../../preload/contract';
import { AduError } from '../../problem';
import { modelOf } from '../../protocol/models';
import type { Unit } from '../../unit/unit';
import { nameLinesFor } from '../../workspace/unit-names';
import type { Application } from '../application';
import { helpWithScript, tokensOfLine } from '../script/assist';
import { knownNames } from '../script/name-help';
import type { RunControl } from '../script/run-control';
import { FILE_KINDS } from './file-names';

/** Until a unit is open, the editor helps with this model's commands, as the Console does. */
const USUAL_PRODUCT_ID = 200;

/** The text of each example, by its file's name. They are built into the app. */
function examples(): Map<string, string> {
  const files = import.meta.glob<string>('../../../assets/examples/*.adu', {
    query: '?raw',
    import: 'default',
    eager: true,
  });
  return new Map(
    Object.entries(files).map(([path, text]) => [path.slice(path.lastIndexOf('/') + 1), text]),
  );
}

/** An example opens with a comment that says what it does. */
const listExamples = (): Example[] =>
  [...examples()].map(([name, text]) => ({ name, about: /^;\s*(.*)/.exec(text)?.[1] ?? '' }));

function textOfExample(name: string): string {
  const text = examples().get(name);
  if (text === undefined) throw new AduError('invalid', `There is no example ${name}.`);
  return text;
}

export function scriptHandlers(
  app: Application,
  control: RunControl,
): Handlers<typeof scriptChannels> {
  const { script, settings, system } = app;
  const unitOf = (unitId?: number): Unit | undefined =>
    unitId === undefined ? undefined : app.workspace(unitId).unit;

  return {
    getScript: () => script.current.text,
    editScript: ({ text, span }) => script.edit(text, span),
    newScript: () => script.startWith(''),
    listExamples,
    openExample: ({ name }) => script.startWith(textOfExample(name), name),

    async openScript() {
      const path = await system.askWhatToOpen(FILE_KINDS.script);
      if (path) await script.open(path);
    },

    async reloadScript() {
      if (script.current.path) await script.open(script.current.path);
    },

    async saveScript({ askWhere, isForced }) {
      const known = script.current.path;
      if (askWhere || !known) {
        const suggestion = known ?? script.name ?? 'check.adu';
        const path = await system.askWhereToSave(suggestion, FILE_KINDS.script);
        if (path) await script.saveAs(path);
        return;
      }
      const conflict = isForced ? undefined : await script.followFile();
      const { path, isSaved } = script.current;
      if (!conflict && path === known && (isForced || !isSaved)) await script.saveAs(path);
      return conflict;
    },

    checkScript({ unitId }) {
      const open = unitOf(unitId);
      const { timeoutMs, gapMs } = settings.current;
      const unit = open && { ...open.info, timeoutMs, gapMs, watchdogMs: open.watchdog.armedMs };
      return app.checkScript({ text: script.current.text, unit });
    },
    tokenizeScript: ({ lines }) => lines.map(tokensOfLine),
    helpWithScript({ unitId, line, column }) {
      const model = unitOf(unitId)?.model ?? modelOf(USUAL_PRODUCT_ID);
      const unitLines = unitId === undefined ? [] : nameLinesFor(app.workspace(unitId));
      return helpWithScript(model, line, column, knownNames(script.current.text, model, unitLines));
    },

    setKeepGoing: ({ unitId, isOn }) => script.setKeepGoing(isOn, unitId),
    controlScript: (payload) => control.obey(payload),
    answerScript: ({ unitId, questionId, answer }) =>
      app.workspace(unitId).latestRun.active?.work.operator.answer(questionId, answer),
  };
}
