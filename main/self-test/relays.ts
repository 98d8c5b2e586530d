// The stages that need only the unit's own account of its relays.
import { allOffCommands, relaysOf, type Control } from '../protocol/controls';
import type { Command } from '../protocol/model';
import { silenceToExpire, WATCHDOG_ID, WATCHDOG_MS } from '../protocol/rows/settings';
import { formatDuration } from '../protocol/text';
import { onlyOn, WHOLE_UNIT, type Draft, type Fault, type Finding } from './draft';
import { controlOf, idsOf } from './levels';

/** Far longer than a contact takes to move and stop bouncing, and than the longest debounce. */
const SETTLE_MS = 100;
const SHORTEST_WATCHDOG = 1;
const FEEDS = 4;

/** A relay that disobeys its commands explains whatever else goes wrong on its channel. */
export const relayFaults = (id: string): Fault[] => [`${id} reads open`, `${id} reads closed`];

/** Checks that the unit reports `closed` as its only closed relay, or none as closed. */
export function expectRelays(draft: Draft, closed?: Control, focus?: Control): void {
  const blame = (id: string, got: number): Finding => ({
    part: id,
    symptom: got ? 'reads closed' : 'reads open',
    text: `The unit reports ${id} as ${got ? 'closed when it should be open' : 'open after the command to close it'}.`,
  });
  draft.expect(onlyOn(idsOf(relaysOf(draft.model)), closed?.id), blame, focus?.id);
}

export function switchTo(draft: Draft, ...commands: (string | undefined)[]): void {
  for (const command of commands) draft.send(command);
  draft.step(`wait ${formatDuration(SETTLE_MS)}`);
}

/** Closes one relay and opens it again. `observe` adds what else should follow each move. */
export function walkRelay(
  draft: Draft,
  relay: Control,
  observe?: (closed: Control | undefined) => void,
): void {
  switchTo(draft, relay.writes[1]);
  expectRelays(draft, relay, relay);
  observe?.(relay);
  switchTo(draft, relay.writes[0]);
  expectRelays(draft);
  observe?.(undefined);
}

/** The last relay shows the order of the bits. No two close at once, so that any supply will do. */
export function tryPortCommands(draft: Draft): void {
  const { model } = draft;
  const last = relaysOf(model).at(-1);
  const closesLastAlone = ({ sets = [] }: Command): boolean =>
    sets.length > 1 &&
    sets.every(([{ id, kind }, value]) => kind === 'relay' && value === Number(id === last?.id));
  const candidates = [...model.commands.values()].filter(closesLastAlone);
  const commands = model.data.rows.flatMap(
    (row) => candidates.find((command) => command.row === row) ?? [],
  );
  if (commands.length > 0) {
    draft.section('The commands that set all relays at once', [WHOLE_UNIT.portCommands]);
  }
  for (const { text } of commands) {
    const blame = (id: string): Finding => ({
      part: WHOLE_UNIT.portCommands,
      symptom: 'wrong',
      explainedBy: relayFaults(id),
      suspect: text,
      text: `The commands that set all relays at once left ${id} wrong.`,
    });
    const relays = idsOf(relaysOf(model));
    switchTo(draft, text);
    draft.expect(onlyOn(relays, last?.id), blame);
    switchTo(draft, ...allOffCommands(model));
    draft.expect(onlyOn(relays), blame);
  }
}

export function tryWatchdog(draft: Draft): void {
  const [watchdog, [relay]] = [controlOf(draft.model, WATCHDOG_ID), relaysOf(draft.model)];
  if (!watchdog || !relay) return;
  const ms = WATCHDOG_MS[SHORTEST_WATCHDOG];
  const part = WHOLE_UNIT.watchdog;
  const expect = (id: string, value: number, symptom: Finding['symptom'], text: string): void =>
    draft.expect(new Map([[id, value]]), () => ({
      part,
      symptom,
      explainedBy: relayFaults(id),
      suspect: 'the watchdog',
      text,
    }));

  draft.section('The watchdog, which must hold off while commands come', [part], {
    needsFeeding: true,
  });
  draft.send(relay.writes[1]);
  draft.send(watchdog.writes[SHORTEST_WATCHDOG]);
  for (let feed = 0; feed < FEEDS; feed++) {
    draft.step(`wait ${formatDuration(0.3 * ms)}`);
    const text = 'The watchdog did not stay armed while commands came.';
    expect(WATCHDOG_ID, SHORTEST_WATCHDOG, 'fires early', text);
  }
  expect(relay.id, 1, 'fires early', `${relay.id} opened while the watchdog was being fed.`);

  draft.section('The watchdog, which must fire when commands stop', [part]);
  draft.step(`wait ${formatDuration(silenceToExpire(ms))} ; outlasts it on purpose`);
  const text = 'The watchdog did not fire, unless another program was feeding it.';
  expect(WATCHDOG_ID, 0, 'does not fire', text);
  expect(
    relay.id,
    0,
    'does not open the relay',
    `The watchdog expired, but left ${relay.id} closed.`,
  );
}
