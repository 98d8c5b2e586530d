import { KEPT_GOING } from '../script/summary';
import type { RunResult } from '../script/types';
import type { Finding } from './draft';
import { loopsOf } from './levels';
import type { TestPlan } from './plan';

/** The list of failures has the rest. */
const MOST_EXPLAINED = 3;

/** What a test's result says of the hardware, and what it leaves unsaid. */
export function readResult(
  plan: TestPlan,
  result: RunResult,
): { summary: string; notTested: string[] } {
  const findings = findingsOf(plan, result);
  const unfinished = result.lines.filter(({ status }) => ['skipped', 'trouble'].includes(status));
  const notTested = [
    ...plan.sections
      .filter(({ lines }) => unfinished.some(({ line }) => lines.includes(line)))
      .map(({ title }) => `${title}: the run did not get through this part.`),
    ...findings.flatMap(({ suspect, text }) => (suspect ? [] : text)),
    ...plan.notTested,
  ];
  const summary = result.isUnchecked
    ? `Only listing and opening were tried: no query of the ${plan.model.name} is known.`
    : [
        ...describeFaults(plan, findings),
        result.summary.replace(` ${KEPT_GOING}`, ''),
        ...describeSpeed(plan, result),
      ].join(' ');
  return { summary, notTested };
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

/** Of the first section, which asks each query once. */
function describeSpeed({ sections: [queries] }: TestPlan, { lines }: RunResult): string[] {
  const times = lines.flatMap(({ line, status, times }) =>
    status === 'passed' && times && queries?.lines.includes(line) ? times.mean : [],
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
