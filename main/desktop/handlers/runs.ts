import type { Handlers, runChannels, RunRef } from '../../../preload/contract';
import { saveText } from '../../files/save';
import { AduError } from '../../problem';
import { csvReport, htmlReport, junitReport, textReport } from '../../reports';
import type { RunResult } from '../../run/result';
import type { LatestRun } from '../../workspace/latest-run';
import { viewOfResult } from '../../workspace/run-view';
import type { Application } from '../application';
import type { RunControl } from '../script/run-control';
import { askWhereToExport, FILE_KINDS } from './file-names';

const REPORTS = { html: htmlReport, text: textReport, csv: csvReport, junit: junitReport };

/** Each part of a report's name is cut to this, as a file's name is limited to 255 bytes. */
const NAME_PART_CHARACTERS = 40;

/** Names a report's file, as in SN-000123-board-report. */
const reportNameOf = ({ item = '', name }: RunResult): string =>
  [item, name.replace(/\.adu$/i, ''), 'report']
    .map((part) => part.slice(0, NAME_PART_CHARACTERS).match(/[\p{L}\p{N}_]+/gu) ?? [])
    .flat()
    .join('-');

export function runHandlers(app: Application, control: RunControl): Handlers<typeof runChannels> {
  const { records } = app;
  const { runs } = records;
  const find = (run: RunRef): string | LatestRun =>
    typeof run === 'string' ? run : app.workspace(run).latestRun;

  return {
    async readRun({ run: ref, ...parts }) {
      const run = find(ref);
      if (typeof run === 'string') return viewOfResult(await runs.open(run), parts);
      const [view, source] = [run.view(parts), run.source];
      return (
        view && { ...view, isInEditor: !source?.level && source?.text === app.script.current.text }
      );
    },

    async noteRun({ run: ref, ...notes }) {
      const run = find(ref);
      const id = runs.idOf(run);
      if (Object.keys(notes).length === 0)
        return id === undefined ? undefined : records.markSeen(id);
      // The same person is likely to do the next run too.
      if (typeof run !== 'string' && 'operator' in notes)
        control.operator = notes.operator || undefined;
      for (const { latestRun } of app.workspaces) {
        const isThatRun = latestRun === run || (id !== undefined && runs.idOf(latestRun) === id);
        if (isThatRun && latestRun.result) Object.assign(latestRun.result, notes);
      }
      if (id !== undefined) runs.addNotes(id, notes);
    },

    async saveReport({ run: ref, format }) {
      const run = find(ref);
      // A barcode may start the next run while the dialog is open, so take this run's result first.
      const id = runs.idOf(run);
      const result = typeof run === 'string' ? await runs.open(run) : run.result;
      if (!result) throw new AduError('invalid', 'There is no report yet. Run the script first.');
      const path = await askWhereToExport(
        app,
        result.unit,
        reportNameOf(result),
        FILE_KINDS[format],
      );
      if (path) await saveText(path, REPORTS[format](result, id ? runs.stepsOf(id) : []));
    },

    runAgain: ({ unitId, item }) => control.again(app.workspace(unitId), item),
  };
}
