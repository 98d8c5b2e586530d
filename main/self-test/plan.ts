import { allOffCommands, relaysOf, type Control } from '../protocol/controls';
import type { Command, Model } from '../protocol/model';
import { DEBOUNCE_ID, PULL_UPS_ID, WATCHDOG_ID } from '../protocol/rows/settings';
import { Draft, WHOLE_UNIT, type Finding, type State } from './draft';
import { controlOf, describeLevel, loopsOf, queriesOf, queryKindsOf, type Level } from './levels';
import { clearCountersAgain, hasKnownDebounce, walkLoops } from './loopback';
import { driveInputs, meterContacts } from './manual';
import { notTestedAt } from './not-tested';
import { expectRelays, switchTo, tryPortCommands, tryWatchdog, walkRelay } from './relays';

/** A unit's test: an ordinary script, and what it takes to read its result. */
export interface TestPlan extends Pick<Draft, 'model' | 'text' | 'sections' | 'diagnoses'> {
  name: string;
  level: Level;
  notTested: string[];
}

export const testName = ({ data }: Model, level: Level): string =>
  `adu${data.productId}-${level}-test.adu`;

/** The settings that the test puts at 0: the watchdog off, the longest debounce, no pull-ups. */
export function settingsChangedAt(model: Model, level: Level): Control[] {
  const ids = [
    ...(level === 'loopback' && hasKnownDebounce(model) ? [DEBOUNCE_ID] : []),
    ...(level === 'loopback' || level === 'manual' ? [PULL_UPS_ID] : []),
    ...(level === 'connection' ? [] : [WATCHDOG_ID]),
  ];
  return ids.flatMap((id) => controlOf(model, id) ?? []);
}

/** `found` has the present value of each of `settingsChangedAt`, which the script puts back. */
export function planTest(model: Model, level: Level, found: State): TestPlan {
  const { title, needs, does } = describeLevel(model, level);
  const notTested = notTestedAt(model, level);
  const draft = new Draft(model);
  draft.comment(`${title} test for the ${model.name}.`);
  draft.comment(does);
  draft.comment(needs);
  draft.write(';');
  draft.comment('Not tested:');
  for (const sentence of notTested) draft.comment(`- ${sentence}`);

  if (level === 'connection') tryConnection(draft);
  else trySwitching(draft, level, found);
  const { text, sections, diagnoses } = draft;
  return { name: testName(model, level), level, model, text, sections, diagnoses, notTested };
}

/** One query of each kind comes first, since a test that gets no replies has no time for them all. */
function tryConnection(draft: Draft): void {
  const queries = queriesOf(draft.model);
  if (queries.length === 0) {
    draft.write('');
    draft.step('wait 0 ms ; sends nothing');
  }
  tryQueries(draft, 'One query of each kind', queryKindsOf(draft.model));
  tryQueries(draft, 'The other queries', queries);
}

/** Asks the queries that no step checks yet. A reply of the right width but another shape is never taken as the answer. */
function tryQueries(draft: Draft, title: string, queries: Command[]): void {
  const untried = queries.filter((query) => !draft.checks(query));
  if (untried.length === 0) return;
  draft.section(`${title}, with any reply of the right shape`, [WHOLE_UNIT.queries]);
  for (const { text, query } of untried) {
    draft.step(`${text} matches "${'?'.repeat(query?.digits ?? 0)}"`);
  }
}

function trySwitching(draft: Draft, level: Level, found: State): void {
  const { model } = draft;
  const settings = settingsChangedAt(model, level);
  const blame = (id: string): Finding => ({
    part: WHOLE_UNIT.settings,
    symptom: 'wrong',
    suspect: id,
    text: `The setting ${id} did not take the value that it was given.`,
  });

  const ofSettings = settings.length > 0 ? [WHOLE_UNIT.settings] : [];

  draft.section('The state to start from', ofSettings);
  for (const { writes } of settings) draft.send(writes[0]);
  switchTo(draft, ...allOffCommands(model));
  draft.expect(new Map(settings.map(({ id }) => [id, 0])), blame);
  expectRelays(draft);
  if (level === 'loopback') walkLoops(draft);
  if (level === 'manual') meterContacts(draft);
  else {
    for (const relay of relaysOf(model).slice(level === 'loopback' ? loopsOf(model).length : 0)) {
      draft.section(`${relay.id}, by the unit's own account`, [relay.id]);
      walkRelay(draft, relay);
    }
  }
  if (level === 'manual') driveInputs(draft);
  tryPortCommands(draft);
  tryWatchdog(draft);
  tryQueries(draft, 'The other kinds of query', queryKindsOf(model));
  if (level === 'loopback') clearCountersAgain(draft);

  draft.write('');
  draft.write('finally');
  draft.comment('The relays open, and the settings as they were when this script was written');
  const title = 'The state in which the unit was left';
  draft.sections.push({ title, parts: ofSettings, needsFeeding: true, lines: [] });
  for (const command of allOffCommands(model)) draft.send(command);
  for (const { id, writes } of settings) draft.send(writes[found.get(id) ?? 0]);
  expectRelays(draft);
  draft.expect(found, blame);
}
