import type { RunOptions } from '../activities/script-run';
import type { Unit } from '../unit/unit';
import { queriesFor, readAll } from '../unit/reads';
import { startAppendix } from './appendix';
import { readResult } from './findings';
import { idsOf, type Level } from './levels';
import { planTest, settingsChangedAt, type TestPlan } from './plan';

/** Writes an open unit's test. It sends only the queries for the settings to put back. */
export async function writeTest(unit: Unit, level: Level): Promise<TestPlan> {
  const { model } = unit;
  const queries = queriesFor(model, idsOf(settingsChangedAt(model, level)));
  const found = await readAll(model, queries, (request) => unit.send(request, 'script'));
  return planTest(model, level, found);
}

/** For the run of the plan's script, which is to start now. It goes on, to find every fault. */
export function testRunOptions(plan: TestPlan, unit: Unit, scan: string): RunOptions {
  const takeAppendix = startAppendix(unit, scan);
  return {
    name: plan.name,
    keepsGoing: true,
    conclude: (result) => ({ ...readResult(plan, result), appendix: takeAppendix() }),
  };
}
