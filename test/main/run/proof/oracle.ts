// Holds a run's result against the unit's history, by docs/script-rules.md. It uses nothing
// of the app, and reads no reply.

/** The host knows the unit's times only to a USB poll each way. */
const SLACK_MS = 16;

/** The latest moment from which step n's time can count: the last command or reply, and the waits. */
function originOf(n, trial, history) {
  if (n === 0) return history.armedAt ?? history.start;
  const [before, { commands, endedAt }] = [trial.steps[n - 1], history.steps[n - 1]];
  if (before.kind === 'wait') return originOf(n - 1, trial, history) + before.ms;
  if (commands.length === 0) return endedAt;
  return Math.max(...commands.map(({ at, to }) => (to <= endedAt ? to : at)));
}

/** The streamed lines that step n may take: the next to begin, or under `wait until` any. */
function linesFor(n, trial, history) {
  const ends = history.steps.slice(0, n).map(({ endedAt }) => endedAt);
  const since = Math.max(originOf(0, trial, history), ...ends.filter(Boolean));
  const heard = history.streamed.filter(({ from }) => from >= since);
  // After a step that was stopped or skipped, it is not known when this one began.
  if (trial.steps[n].withinMs || ends.includes(undefined)) return heard;
  return heard.slice(0, heard[0]?.from === since ? 2 : 1);
}

/** When the device first showed what the check asks for, if it did so while the step ran. */
function earnedAt(n, trial, history) {
  const [{ kind, check, level }, { commands, endedAt }] = [trial.steps[n], history.steps[n]];
  // An input that was read before the end of a checked reply may not have followed it yet.
  const [before, asked] = [trial.steps[n - 1], history.steps[n - 1]];
  const isAfterReply = kind === 'input' && before?.kind === 'ask' && before.check && asked.endedAt;
  const since = isAfterReply ? originOf(n, trial, history) : -Infinity;
  const isEarned = (said) =>
    !(said.at < since) &&
    said.to <= endedAt &&
    (kind === 'input' ? said.level === level : said.lines && check.isEarnedBy(said.lines));
  if (kind === 'listen') return linesFor(n, trial, history).find(isEarned)?.to;
  return commands.find(isEarned)?.at;
}

function faultOfCheck(n, trial, history, record, isAllWell) {
  const at = earnedAt(n, trial, history);
  if (at === undefined) return 'passed on nothing that the device said to it';
  const { withinMs } = trial.steps[n];
  // After a failure the time counts from there, and the run cannot pass.
  if (!withinMs || !isAllWell) return;
  const tookMs = at - originOf(n, trial, history);
  if (tookMs > Math.min(withinMs, record.durationMs) + SLACK_MS) return `really took ${tookMs} ms`;
}

function faultOfPulse({ ms }, { closedAt, openedAt }, record, result) {
  if (closedAt === undefined) return record?.status === 'done' ? 'never closed' : undefined;
  if (!record) return 'closed its relay, and has no record';
  const hasWarned = record.status === 'trouble' && record.detail.includes('may still be closed');
  if (hasWarned) return;
  if (openedAt === undefined) return 'left its relay closed';
  const widthMs = openedAt - closedAt;
  const isWrong = (claimMs) => Math.abs(claimMs - widthMs) > 1;
  const isUnderLimit = record.detail.includes('at most') && widthMs <= record.durationMs;
  if (
    (isWrong(record.durationMs) && !isUnderLimit) ||
    (result.verdict === 'passed' && isWrong(ms))
  ) {
    return `really was ${widthMs} ms long`;
  }
}

/** All that the result claims and the history does not bear out. */
export function faultsOf(trial, { result, history }) {
  let isAllWell = true;
  return trial.steps.flatMap((step, n) => {
    const record = result.records.find(({ line }) => line === step.line);
    const status = step.check || step.kind === 'input' ? 'passed' : 'done';
    const faults = [
      result.verdict === 'passed' && record?.status !== status && 'did not hold in a run that did',
      record?.status === 'passed' && faultOfCheck(n, trial, history, record, isAllWell),
      step.kind === 'pulse' && faultOfPulse(step, history.steps[n], record, result),
    ];
    isAllWell &&= record?.status === status;
    return faults.filter(Boolean).map((fault) => `Line ${step.line} ${fault}: ${record?.detail}`);
  });
}
