// Holds a run's result against the unit's history, by docs/script-rules.md. It uses nothing
// of the app, and reads no reply.
//
// A turn is one run of one step. The history does not always show the very moment from which a turn's
// time counts, so its `origin` is a span: a pass must be earned by one end, and a failure by the other.
import { levelAt, TIMEOUT_MS } from './trials';

const POLL_MS = 8;
/** The host knows the unit's times only to a USB poll each way. */
const SLACK_MS = 2 * POLL_MS;
/** An input that holds for this long is read several times, however many replies are owed. */
const CLEAR_MARGIN_MS = 120;
/** An instrument that answers within this is heard, with its reply's way to the host. */
const IN_TIME_MS = TIMEOUT_MS - 60;
/** Enough to ask a prompt instrument several times, each with its gap. */
const AMPLE_MS = 900;

const span = (earliest, latest = earliest) => ({ earliest, latest });
const hasHeld = ({ step, record }) =>
  record?.status === (step.check || step.kind === 'input' ? 'passed' : 'done');
const isText = ({ step }) => step.kind === 'ask' && !step.withinMs;

/** The turns that have a record, each with its commands, its origin and its end. */
function turnsOf(trial, { result, history }) {
  // If the watchdog could not be armed, the history does not show when that was given up.
  const guardedAt = result.watchdogMs ? history.watchdogReads[1].to : Infinity;
  let before = {
    end: span(history.start, trial.watchdog === 'line' ? guardedAt : history.armedAt),
  };
  return trial.turns.flatMap(({ step, round, everyMs }) => {
    const record = result.records.filter(({ line }) => line === step.line)[round];
    if (!record) return [];
    const { commands, closures, endings } = history.steps[step.n];
    const turn = { step, record, before, endedAt: endings[round], closure: closures[round] };
    // A read may be made ahead of its turn, so any of them may be this one's.
    const isOwn = ({ at }) => at > (endings[round - 1] ?? 0) && at <= turn.endedAt + POLL_MS;
    turn.commands = step.kind === 'input' && step.withinMs ? commands : commands.filter(isOwn);
    turn.origin = { ...before.end };
    // A round begins at the first free place on its grid.
    if (everyMs)
      turn.origin.latest = (before.endedAt ?? turn.origin.latest) + (round ? everyMs : 0);
    // A stop starts the count anew, at a moment that the history does not have.
    if (trial.mishap && turn.endedAt >= history.start + trial.mishap.at) {
      turn.origin.latest = Math.max(turn.origin.latest, turn.endedAt);
    }
    const isStraightAfterText = !everyMs && before.step && isText(before) && !before.step.check;
    if (isStraightAfterText && step.withinMs) turn.sending = before.commands[0]?.at;
    turn.end = endOf(turn, history);
    return [(before = turn)];
  });
}

function endOf(turn, history) {
  const { step, record, origin, commands, endedAt } = turn;
  if (record.status !== 'passed' && record.status !== 'done') return span(endedAt);
  if (step.kind === 'wait') return span(origin.earliest + step.ms, origin.latest + step.ms);
  if (step.kind === 'listen') return span(origin.earliest, endedAt);
  const sent = commands.filter(({ at }) => at <= endedAt);
  const sentAt = (sent.at(-1)?.at ?? endedAt) - POLL_MS;
  if (step.kind === 'close' || step.kind === 'pulse') return span(sentAt, endedAt);
  const isReply = ({ at, isRs232 }) => at <= endedAt && isRs232 === (step.kind === 'ask');
  const latest = Math.max(history.arrivals.findLast(isReply)?.at ?? 0, sentAt, origin.latest);
  if (step.withinMs) return span(Math.max(origin.earliest, earningOf(turn)?.to ?? 0), latest);
  return span(sent[0]?.to <= endedAt ? sent[0].to : sentAt, latest);
}

const meets = ({ kind, level, check }, said) =>
  kind === 'input' ? said.level === level : said.lines && check.isEarnedBy(said.lines);

/** The first command whose answer meets the check, in the turn's time or in that from the sending. */
function earningOf({ step, commands, origin, sending = -Infinity, endedAt }) {
  const isEarly = ({ at }) => at > sending && at <= sending + step.withinMs + SLACK_MS;
  return commands.find(
    (said) =>
      said.to <= endedAt && meets(step, said) && (said.at >= origin.earliest || isEarly(said)),
  );
}

/** The streamed line that earns a turn its pass: the next to begin, or under `wait until` any. */
function lineFor({ step, before, endedAt }, trial, history) {
  const since =
    before.endedAt ?? (before.end.latest < Infinity ? before.end.latest : history.start);
  const heard = history.streamed.filter(({ from }) => from >= since);
  // After a stop or the wait for a round, it is not known when this turn began.
  const isAny =
    step.withinMs || trial.mishap || trial.repeat?.everyMs || before.end.latest === Infinity;
  const lines = isAny ? heard : heard.slice(0, heard[0]?.from === since ? 2 : 1);
  return lines.find((said) => said.to <= endedAt && meets(step, said));
}

function falsePass(turn, trial, history) {
  const { step, record, origin } = turn;
  const at = step.kind === 'listen' ? lineFor(turn, trial, history)?.to : earningOf(turn)?.at;
  if (at === undefined) return 'passed on nothing that the device said to it in its time';
  const tookMs = at - origin.latest;
  const claimMs = Math.min(step.withinMs, record.durationMs);
  return tookMs > claimMs + SLACK_MS && `really took ${tookMs} ms`;
}

/** Whether the input was as the check asks for a clear margin, somewhere between two times. */
function heldBetween(step, from, to, { start }) {
  const edges = [from, start + step.risesAt, start + step.risesAt + step.highMs, to].map((time) =>
    Math.min(Math.max(time, from), to),
  );
  const isClear = (time, i) =>
    edges[i + 1] - time >= CLEAR_MARGIN_MS && levelAt(step, time - start) === step.level;
  return edges.some(isClear);
}

function falseFailure(turn, trial, history) {
  const { step, origin, sending, commands } = turn;
  const { kind, withinMs, answers, delayMs } = step;
  // A typed query is given its turn, even by a `wait until`.
  if (trial.mishap || trial.unitDelayMs || (withinMs && trial.typedAt !== undefined)) return;
  const isPlain = (lines) => lines?.length === 1 && step.check.isEarnedBy(lines);
  if (kind === 'ask' && withinMs) {
    const isGood =
      !trial.prompts && answers.every(isPlain) && delayMs <= 30 && withinMs >= AMPLE_MS;
    return isGood && 'failed an instrument that always gave a good answer';
  }
  if (kind === 'ask')
    return delayMs <= IN_TIME_MS && isPlain(commands[0]?.lines) && 'failed a good answer';
  if (kind !== 'input') return;
  if (!withinMs) return commands[0]?.level === step.level && 'failed a good reading';

  let { before } = turn;
  while (before.step?.kind === 'wait') ({ before } = before);
  const listeningMs = before.step?.kind === 'raw' ? withinMs / 4 : 0;
  const isGood =
    heldBetween(step, origin.latest + listeningMs, origin.earliest + withinMs, history) ||
    (sending && heldBetween(step, sending, sending + withinMs - POLL_MS, history));
  return isGood && 'failed an input that was right with a clear margin';
}

function outOfOrder({ step, record, before, origin, commands, endedAt }, trial) {
  if (record.number <= before.record?.number) return 'was recorded before the step before it';
  const isReadAhead = step.kind === 'input' && step.withinMs;
  const dueAt = Math.max(origin.earliest, before.endedAt ?? 0);
  if (!isReadAhead && commands[0]?.at < dueAt) return `sent ${dueAt - commands[0].at} ms too soon`;
  const isAwaited = isText({ step }) && step.lines && step.delayMs <= IN_TIME_MS && !trial.mishap;
  const isInDoubt = record.detail.includes('earlier command');
  return isAwaited && !isInDoubt && !(commands[0]?.to <= endedAt) && 'ended before its reply';
}

function faultOfPulse({ step, record, closure }, result, trial) {
  if (!closure) return record.status === 'done' && 'never closed';
  if (record.status === 'trouble' && record.detail.includes('may still be closed')) return;
  if (closure.openedAt === undefined) return 'left its relay closed';
  const widthMs = closure.openedAt - closure.closedAt;
  const isWrong = (claimMs) => Math.abs(claimMs - widthMs) > 1;
  const isUnderLimit = record.detail.includes('at most') && widthMs <= record.durationMs;
  const isMisreported = isWrong(record.durationMs) && !isUnderLimit;
  // A typed command that is going out holds the opening up for one poll.
  const slackMs = trial.typedAt === undefined ? 1 : POLL_MS;
  const isUnearned = result.verdict === 'passed' && Math.abs(step.ms - widthMs) > slackMs;
  return (isMisreported || isUnearned) && `really was ${widthMs} ms long`;
}

/** All that the result claims and the history does not bear out. */
export function faultsOf(trial, run) {
  const { result, history } = run;
  const turns = turnsOf(trial, run);
  const ofTurns = turns.flatMap((turn) => {
    const { step, record } = turn;
    const faults = [
      outOfOrder(turn, trial),
      record.status === 'passed' && falsePass(turn, trial, history),
      record.status === 'failed' && falseFailure(turn, trial, history),
      step.kind === 'pulse' && faultOfPulse(turn, result, trial),
    ];
    return faults.filter(Boolean).map((fault) => `Line ${step.line} ${fault}: ${record.detail}`);
  });
  const isWhole = turns.length === trial.turns.length && turns.every(hasHeld);
  const isUnrecorded = (step) =>
    step.kind === 'pulse' &&
    history.steps[step.n].closures.length > turns.filter((turn) => turn.step === step).length;
  const isSpoiltByGuard =
    trial.watchdog === 'line' &&
    !trial.mishap &&
    !trial.unitDelayMs &&
    (result.verdict === 'trouble' ||
      turns.some((turn) => turn.step.kind === 'pulse' && !hasHeld(turn)));
  const ofRun = [
    result.verdict === 'passed' && !isWhole && 'The run passed, though a step did not hold',
    trial.steps.some(isUnrecorded) && 'A pulse closed its relay, and has no record',
    isSpoiltByGuard && 'A guarded run on a sound unit met trouble, or lost a pulse',
    (history.typed ?? '0') !== '0' && "A typed query was given another's reply",
  ];
  return [...ofTurns, ...ofRun.filter(Boolean)];
}
