import { allOffCommands, relaysOf, type Control } from '../protocol/controls';
import type { Command, Model } from '../protocol/model';
import { DEBOUNCE_ID, PULL_UPS_ID, WATCHDOG_ID } from '../protocol/rows/settings';
import { ScriptBuilder, WHOLE_UNIT, type Diagnosis, type SignalStates } from './script-builder';
import { controlOf, describeLevel, loopsOf, queriesOf, queryKindsOf, type Level } from './levels';
import { clearCountersAgain, hasKnownDebounce, walkLoops } from './loopback';
import { driveInputs, meterContacts } from './manual';
import { notTestedAt } from './not-tested';
import { expectRelays, switchTo, tryPortCommands, tryWatchdog, walkRelay } from './relays';

/** A unit's test: an ordinary script, and the data that is needed to interpret its result. */
export interface TestPlan extends Pick<ScriptBuilder, 'model' | 'text' | 'sections' | 'diagnoses'> {
  name: string;
  level: Level;
  notTested: string[];
}

export const testName = ({ data }: Model, level: Level): string =>
  `adu${data.productId}-${level}-test.adu`;

/** Lists the settings that the test sets to 0: watchdog off, longest debounce, no pull-ups. */
export function settingsChangedAt(model: Model, level: Level): Control[] {
  const ids = [
    ...(level === 'loopback' && hasKnownDebounce(model) ? [DEBOUNCE_ID] : []),
    ...(level === 'loopback' || level === 'manual' ? [PULL_UPS_ID] : []),
    ...(level === 'connection' ? [] : [WATCHDOG_ID]),
  ];
  return ids.flatMap((id) => controlOf(model, id) ?? []);
}

/**
 * Writes a test. `found` has the present values of `settingsChangedAt`, which the script restores.
 */
export function planTest(model: Model, level: Level, found: SignalStates): TestPlan {
  const { title, needs, does } = describeLevel(model, level);
  const notTested = notTestedAt(model, level);
  const builder = new ScriptBuilder(model);
  builder.comment(`${title} test for the ${model.name}.`);
  builder.comment(does);
  builder.comment(needs);
  builder.write(';');
  builder.comment('Not tested:');
  for (const sentence of notTested) builder.comment(`- ${sentence}`);

  if (level === 'connection') tryConnection(builder);
  else trySwitching(builder, level, found);
  const { text, sections, diagnoses } = builder;
  return { name: testName(model, level), level, model, text, sections, diagnoses, notTested };
}

/** One query of each kind comes first, because a silent unit leaves no time to try them all. */
function tryConnection(builder: ScriptBuilder): void {
  const queries = queriesOf(builder.model);
  if (queries.length === 0) {
    builder.write('');
    builder.step('wait 0 ms ; sends nothing');
  }
  tryQueries(builder, 'One query of each kind', queryKindsOf(builder.model));
  tryQueries(builder, 'The other queries', queries);
}

/**
 * Adds the queries that no step checks yet. The pattern checks only the reply's width, because a
 * reply of any other wrong shape is never accepted as the answer.
 */
function tryQueries(builder: ScriptBuilder, title: string, queries: Command[]): void {
  const untried = queries.filter((query) => !builder.checks(query));
  if (untried.length === 0) return;
  builder.section(`${title}, with any reply of the right shape`, [WHOLE_UNIT.queries]);
  for (const { text, query } of untried) {
    builder.step(`${text} matches "${'?'.repeat(query?.digits ?? 0)}"`);
  }
}

function trySwitching(builder: ScriptBuilder, level: Level, found: SignalStates): void {
  const { model } = builder;
  const settings = settingsChangedAt(model, level);
  const blame = (id: string): Diagnosis => ({
    part: WHOLE_UNIT.settings,
    symptom: 'wrong',
    suspect: id,
    text: `The setting ${id} did not take the value that it was given.`,
  });

  const ofSettings = settings.length > 0 ? [WHOLE_UNIT.settings] : [];

  builder.section('The state to start from', ofSettings);
  for (const { writes } of settings) builder.send(writes[0]);
  switchTo(builder, ...allOffCommands(model));
  builder.expect(new Map(settings.map(({ id }) => [id, 0])), blame);
  expectRelays(builder);
  if (level === 'loopback') walkLoops(builder);
  if (level === 'manual') meterContacts(builder);
  else {
    for (const relay of relaysOf(model).slice(level === 'loopback' ? loopsOf(model).length : 0)) {
      builder.section(`${relay.id}, by the unit's own account`, [relay.id]);
      walkRelay(builder, relay);
    }
  }
  if (level === 'manual') driveInputs(builder);
  tryPortCommands(builder);
  tryWatchdog(builder);
  tryQueries(builder, 'The other kinds of query', queryKindsOf(model));
  if (level === 'loopback') clearCountersAgain(builder);

  builder.write('');
  builder.write('finally');
  builder.comment('The relays open, and the settings as they were when this script was written');
  const title = 'The state in which the unit was left';
  builder.sections.push({ title, parts: ofSettings, needsFeeding: true, lines: [] });
  for (const command of allOffCommands(model)) builder.send(command);
  for (const { id, writes } of settings) builder.send(writes[found.get(id) ?? 0]);
  expectRelays(builder);
  builder.expect(found, blame);
}
