import type { BenchFault, RunOptions } from '../run/script-run';
import { compiling } from '../script/compile';
import type { Script } from '../script/task';
import { runWhole } from '../slices';
import type { Transport } from '../transport/transport';
import { queriesFor, readAll } from '../unit/reads';
import type { Unit } from '../unit/unit';
import { describeScan, startAppendix } from './appendix';
import { readResult } from './findings';
import { idsOf, requireLevel, type Level } from './levels';
import { planTest, settingsChangedAt, type TestPlan } from './plan';

/**
 * The connection test goes on after failures for this long. An unanswered query takes 1 s at the
 * usual timeout, so there is time for one of each kind, and the test ends within 15 s.
 */
const KEEP_GOING_MS = 12_000;

interface PreparedTest {
  text: string;
  script: Script;
  /** Call it as the run starts: the report has the unit's traffic from then on. */
  begin: () => RunOptions;
}

/** Writes the test for an open unit. It only reads the settings that the test must restore. */
export async function writeTest(unit: Unit, level: Level): Promise<TestPlan> {
  const { model } = unit;
  requireLevel(model, level);
  const queries = queriesFor(model, idsOf(settingsChangedAt(model, level)));
  const found = await readAll(model, queries, (request) => unit.send(request, 'script'));
  return planTest(model, level, found);
}

/** Writes and compiles the test. Its run goes on after a failed check, to find every fault. */
export async function prepareTest(
  unit: Unit,
  level: Level,
  transport: Transport,
): Promise<PreparedTest> {
  const scan = await describeScan(transport, unit);
  const plan = await writeTest(unit, level);
  const { name, text, model } = plan;
  const compiled = runWhole(compiling(text, model));
  if ('errors' in compiled) throw new Error(`${name}: ${JSON.stringify(compiled.errors)}`);

  function begin(): RunOptions {
    const takeAppendix = startAppendix(unit, scan);
    return {
      name,
      text,
      keepsGoing: true,
      keepsGoingForMs: level === 'connection' ? KEEP_GOING_MS : undefined,
      expectsExpiry: level !== 'connection',
      isExclusive: true,
      benchFault: (line) => benchFaultAt(line, plan, unit),
      conclude: (result) => ({ ...readResult(plan, result), appendix: takeAppendix() }),
    };
  }
  return { text, script: compiled.script, begin };
}

/** Recognises failures that are not the unit's: a declined set-up, or a stalled computer. */
function benchFaultAt(
  line: number,
  { sections }: TestPlan,
  { watchdog }: Unit,
): BenchFault | undefined {
  const section = sections.find(({ lines }) => lines.includes(line));
  if (line === section?.requestLine) {
    const detail = 'The operator answered No, so this part was not tested.';
    return { status: 'skipped', detail, lastLine: section.lines.at(-1) };
  }
  if (section?.needsFeeding && watchdog.wentUnfed) {
    const detail =
      'The computer stalled while it was feeding the watchdog, so this says nothing of the unit. Run the test again.';
    return { status: 'trouble', detail };
  }
}
