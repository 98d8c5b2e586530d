import { listOf } from '../protocol/text';
import { accountOf, KEPT_GOING } from '../run/summary';
import type { RunResult } from '../run/result';
import type { Finding } from './draft';
import { loopsOf } from './levels';
import type { TestPlan } from './plan';

/** The list of failures has the rest. */
const MOST_EXPLAINED = 3;

/** What a test's result says of the hardware, and what it leaves unsaid. */
export function readResult(
  plan: TestPlan,
  result: RunResult,
): Pick<RunResult, 'account' | 'notTested'> {
  const findings = findingsOf(plan, result);
  const unfinished = result.lines.filter(({ status }) => status === 'skipped');
  const notTested = [
    ...plan.sections
      .filter(({ lines }) => unfinished.some(({ line }) => lines.includes(line)))
      .map(({ title }) => `${title}: the run did not get through this part.`),
    ...findings.flatMap(({ suspect, text }) => (suspect ? [] : text)),
    ...plan.notTested,
  ];
  const own = accountOf(result);
  const details = [...own.details.filter((text) => text !== KEPT_GOING), ...describeSpeed(result)];
  if (result.isUnchecked) {
    const cause = `only listing and opening were tried: no query of the ${plan.model.name} is known.`;
    return { account: { cause, warnings: [], details: [] }, notTested };
  }
  const found = [...describeFaults(plan, findings), ...describeUnanswered(result)];
  // A fault says more than the check that found it, but an error of the bench outranks both.
  const cause = result.verdict === 'failed' ? found.shift() : undefined;
  const warnings = [...found, ...own.warnings];
  return { account: { ...(cause ? { cause } : own), warnings, details }, notTested };
}

function findingsOf({ diagnoses }: TestPlan, { records }: RunResult): Finding[] {
  const findings = new Map<string | undefined, Finding>();
  for (const { status, line, reply = '' } of records) {
    if (status !== 'failed') continue;
    for (const finding of diagnoses.get(line)?.(reply) ?? []) {
      const { chain, explainedBy } = finding;
      if (!findings.has(chain) && !findings.has(explainedBy)) findings.set(chain, finding);
    }
  }
  return [...findings.values()];
}

/** The run's own summary has the first. */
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

function describeFaults({ model }: TestPlan, findings: readonly Finding[]): string[] {
  const unwired = findings.filter(({ mayBeUnwired }) => mayBeUnwired);
  const isUnwired = unwired.length > 1 && unwired.length === loopsOf(model).length;
  const faults = findings.filter((each) => each.suspect && !(isUnwired && each.mayBeUnwired));
  return [
    ...(isUnwired ? ['No input followed its relay: check the wiring and its supply.'] : []),
    ...(faults.length ? [`Faulty: ${faults.map(({ suspect }) => suspect).join('; ')}.`] : []),
    ...faults.slice(0, MOST_EXPLAINED).map(({ text }) => text),
  ];
}
