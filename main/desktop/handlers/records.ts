import type { FailureRow, Handlers, recordsChannels } from '../../../preload/contract';
import { showControls } from '../../protocol/text';
import { failureOf } from '../../run/failures';
import { listFailures, titleOf } from '../../reports';
import type { StepRecord } from '../../run/result';
import { nameUnit } from '../../transport/transport';
import type { Application } from '../application';
import { saveReport } from '../script/report';

const failureRow = (step: StepRecord): FailureRow => ({
  ...failureOf(step),
  number: step.number,
  reply: showControls(step.reply ?? ''),
});

export function recordsHandlers(app: Application): Handlers<typeof recordsChannels> {
  const { records, settings } = app;
  const { runs, bound } = records;
  const note = (message: string): void => {
    for (const unit of app.units.all) unit.note({ message });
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
      const { text, unit, startedAt, durationMs, isUnchecked } = result;
      const verdict = isCutShort ? 'cut-short' : result.verdict;
      return {
        id: runId,
        name: titleOf(result),
        unit: nameUnit(unit),
        startedAt,
        durationMs,
        verdict,
        isUnchecked,
        summary: result.summary,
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

    async readRunFindings({ run }) {
      const latest = typeof run === 'number' ? app.workspace(run).latestRun : undefined;
      const result = latest ? latest.result : (await runs.open(String(run))).result;
      const { failureCount = 0, failures = [] } = result ?? latest?.failures ?? {};
      return {
        failureCount,
        failures: listFailures<FailureRow | string>({ failures, failureCount }, failureRow, String),
        notTested: result?.notTested ?? [],
      };
    },

    markRunSeen: ({ run }) =>
      records.markSeen(typeof run === 'number' ? app.workspace(run).latestRun : run),

    async saveKeptReport({ runId, ...request }) {
      await saveReport(app, request, (await runs.open(runId)).result, runs.stepsOf(runId));
    },
  };
}
