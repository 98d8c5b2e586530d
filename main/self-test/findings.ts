// Reads the result of a unit's test: which parts are faulty, and which were not tested.
//
// One fault fails many checks, so each finding lists the faults that would explain it, and only
// those that nothing explains are blamed. A dead contact on K1 gives "PA1 stays low" and "C1 does
// not count". The first explains the second, so K1 or PA1 is faulty, and C1 was not tested.
import { listOf } from '../protocol/text';
import type { Account, RunResult } from '../run/result';
import { accountOf, KEPT_GOING } from '../run/summary';
import { channelTable } from './channel-table';
import type { Diagnosis } from './script-builder';
import { loopsOf } from './levels';
import type { TestPlan } from './plan';

export function readResult(
  plan: TestPlan,
  result: RunResult,
): Pick<RunResult, 'account' | 'channels' | 'notTested'> {
  const { lines, records } = result;
  const findings = records.flatMap(({ status, line, reply = '' }) =>
    status === 'failed' ? (plan.diagnoses.get(line)?.(reply) ?? []) : [],
  );
  const faults = faultsAmong(findings);
  const skipped = new Set(lines.flatMap(({ status, line }) => (status === 'skipped' ? line : [])));
  const unfinished = plan.sections.filter(({ lines }) => lines.some((line) => skipped.has(line)));
  const isDeclined = (requestLine?: number): boolean =>
    records.some(({ line, reply }) => line === requestLine && reply === 'No');
  const notTested = [
    ...unfinished.map(({ title, requestLine }) =>
      isDeclined(requestLine)
        ? `${title}: the operator answered No.`
        : `${title}: the run did not get through this part.`,
    ),
    ...plan.notTested,
  ];
  if (result.isUnchecked) {
    const cause = `only listing and opening were tried: no query of the ${plan.model.name} is known.`;
    return { account: { cause, warnings: [], details: [] }, notTested };
  }

  const declined = unfinished.filter(({ requestLine }) => isDeclined(requestLine));
  const account = accountFor(
    plan,
    result,
    faults,
    declined.flatMap(({ parts }) => parts),
  );
  return { account, channels: channelTable(plan, lines, findings, faults), notTested };
}

/** Gives each part's first finding that no other fault explains. */
function faultsAmong(findings: readonly Diagnosis[]): Diagnosis[] {
  const distinct = new Map(
    findings.toReversed().map((each) => [`${each.part} ${each.symptom}`, each]),
  );
  const isFault = (finding?: Diagnosis): boolean =>
    finding !== undefined && !finding.explainedBy?.some((cause) => isFault(distinct.get(cause)));
  return findings
    .filter(isFault)
    .filter(({ part }, i, all) => all.findIndex((other) => other.part === part) === i);
}

function accountFor(
  { model, level }: TestPlan,
  result: RunResult,
  faults: readonly Diagnosis[],
  declinedParts: readonly string[],
): Account {
  const own = accountOf(result);
  const lows = faults.filter(({ symptom }) => symptom === 'stays low');
  const isUnwired =
    level === 'loopback' && lows.length > 1 && lows.length === loopsOf(model).length;
  const blamed = faults.filter((fault) => !(isUnwired && lows.includes(fault)));
  const suspects = new Set(blamed.map(({ part, suspect = part }) => suspect));
  const [explanation = '', ...moreExplanations] = blamed.map(({ text }) => text);
  const found = [
    ...(isUnwired ? ['No input followed its relay: check the wiring and its supply.'] : []),
    ...(suspects.size > 0 ? [`Faulty: ${[...suspects].join('; ')}.`, explanation] : []),
    ...describeUnanswered(result),
    ...(declinedParts.length > 0 ? [`Not tested: ${listOf([...new Set(declinedParts)])}.`] : []),
  ];
  // For a failed run, the diagnosis replaces the failed check as the cause. For an error or a stop,
  // the run's own cause comes first.
  const cause = result.verdict === 'failed' ? found.shift() : undefined;
  return {
    ...(cause ? { cause } : own),
    warnings: [...found, ...own.warnings],
    details: [
      ...moreExplanations,
      ...own.details.filter((text) => text !== KEPT_GOING),
      ...describeSpeed(result),
    ],
  };
}

/** Names the unanswered queries if there are several, as the run's summary names only the first. */
function describeUnanswered({ lines }: RunResult): string[] {
  const queries = lines.flatMap(({ status, source }) =>
    status === 'trouble' ? (/^(\S+) matches /.exec(source)?.[1] ?? []) : [],
  );
  return queries.length > 1 ? [`No reply of the right shape came to ${listOf(queries)}.`] : [];
}

function describeSpeed({ lines }: RunResult): string[] {
  const times = lines.flatMap(({ source, status, times }) =>
    status === 'passed' && times && !source.startsWith('ask ') ? times.mean : [],
  );
  if (times.length === 0) return [];
  const [least, greatest] = [Math.min(...times).toFixed(1), Math.max(...times).toFixed(1)];
  const mean = times.reduce((sum, ms) => sum + ms) / times.length;
  return [`A query took ${mean.toFixed(1)} ms on average (${least} to ${greatest}).`];
}
