import type { ReportRequest } from '../../../preload/contract';
import { saveText } from '../../files/save';
import { csvReport, htmlReport, junitReport, textReport, type Steps } from '../../reports';
import type { RunResult } from '../../run/result';
import type { Application } from '../application';
import { askWhereToExport, FILE_KINDS } from '../handlers/file-names';

const REPORTS = { html: htmlReport, text: textReport, csv: csvReport, junit: junitReport };

export async function saveReport(
  app: Application,
  { format, operator, note }: ReportRequest,
  result: RunResult,
  keptSteps: Steps,
): Promise<void> {
  const script = result.name.replace(/\.adu$/i, '').replace(/[^\p{L}\p{N}_-]+/gu, '-');
  const path = await askWhereToExport(app, result.unit, `${script}-report`, FILE_KINDS[format]);
  if (path) await saveText(path, REPORTS[format]({ ...result, operator, note }, keptSteps));
}
