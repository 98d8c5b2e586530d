import type { Handlers, recordsChannels } from '../../../preload/contract';
import { nameUnit } from '../../transport/transport';
import type { Application } from '../application';
import { saveReport } from '../script/report';

export function recordsHandlers(app: Application): Handlers<typeof recordsChannels> {
  const { records, settings } = app;
  const { runs, bound } = records;
  const note = (message: string): void => {
    for (const unit of app.units.all) unit.emit('note', { message });
  };

  return {
    async describeRecords() {
      const bytes = await bound.measure();
      return { isOn: app.keepsRecords, bytes, limitBytes: bound.limit };
    },

    // Both notes are kept, so that the gap between them cannot pass for a time when nothing happened.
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

    listKeptRuns: ({ count }) => runs.list(count),

    async openKeptRun({ runId }) {
      const { result, isCutShort } = await runs.open(runId);
      const { name, text, unit, startedAt, durationMs, summary, isUnchecked } = result;
      const verdict = isCutShort ? 'cut-short' : result.verdict;
      return {
        id: runId,
        name,
        unit: nameUnit(unit),
        startedAt,
        durationMs,
        verdict,
        isUnchecked,
        summary,
        text,
      };
    },

    readOpeningProgress: () => runs.openingFraction,

    async readKeptLines({ runId, firstLine, lastLine }) {
      const { lines } = (await runs.open(runId)).result;
      return lines
        .filter(({ line, runs }) => runs > 0 && line >= firstLine && line <= lastLine)
        .map(({ line, status, detail, runs, passes, failures, overruns }) => {
          const shown = status === 'trouble' ? 'failed' : status;
          return { line, status: shown, detail, runs, passes, failures, overruns };
        });
    },

    async saveKeptReport({ runId, format }) {
      await saveReport(app, format, (await runs.open(runId)).result, runs.stepsOf(runId));
    },
  };
}
