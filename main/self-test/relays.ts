// The stages that need only the unit's own account of its relays.
import { allOffCommands, relaysOf, type Control } from '../protocol/controls';
import type { Command } from '../protocol/model';
import { silenceToExpire, WATCHDOG_ID, WATCHDOG_MS } from '../protocol/rows/settings';
import { formatDuration } from '../protocol/text';
import { onlyOn, type Draft, type Finding } from './draft';
import { controlOf, idsOf } from './levels';

/** Far longer than a contact takes to move and stop bouncing, and than the longest debounce. */
const SETTLE_MS = 100;
const SHORTEST_WATCHDOG = 1;
const FEEDS = 4;

/** With `closed` as the only closed relay, or none. */
export function expectRelays(draft: Draft, closed?: Control, focus?: Control): void {
  const blame = (id: string, got: number): Finding => ({
    chain: id,
    suspect: id,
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
  if (commands.length > 0) draft.section('The commands that set all relays at once');
  for (const { text } of commands) {
    const blame = (id: string): Finding => ({
      chain: text,
      explainedBy: id,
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
  const expect = (id: string, value: number, text: string): void =>
    draft.expect(new Map([[id, value]]), () => ({
      chain: WATCHDOG_ID,
      explainedBy: id,
      suspect: 'the watchdog',
      text,
    }));

  draft.section('The watchdog, which must hold off while commands come, and fire when they stop');
  draft.send(relay.writes[1]);
  draft.send(watchdog.writes[SHORTEST_WATCHDOG]);
  for (let feed = 0; feed < FEEDS; feed++) {
    draft.step(`wait ${formatDuration(0.3 * ms)}`);
    expect(WATCHDOG_ID, SHORTEST_WATCHDOG, 'The watchdog did not stay armed while commands came.');
  }
  expect(relay.id, 1, `${relay.id} opened while the watchdog was being fed.`);
  draft.step(`wait ${formatDuration(silenceToExpire(ms))} ; outlasts it on purpose`);
  expect(WATCHDOG_ID, 0, 'The watchdog did not fire, unless another program was feeding it.');
  expect(relay.id, 0, `The watchdog expired, but left ${relay.id} closed.`);
}
