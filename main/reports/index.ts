export { CSV_HEADINGS, csvReport, stepRow, verdictRow, type StepBatches } from './csv';
export { HTML_GENERATOR, htmlReport, unfinishedHtml } from './html';
export { junitReport, unfinishedJunit } from './junit';
export { textReport } from './text';
export { describeFailure, listFailures, titleOf } from './wording';
