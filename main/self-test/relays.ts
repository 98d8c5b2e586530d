// Writes the stages of a unit's test that need no wiring, as they read the relays from the unit.
import { allOffCommands, relaysOf, type Control } from '../protocol/controls';
import type { Command } from '../protocol/model';
import { silenceToExpire, WATCHDOG_ID, WATCHDOG_MS } from '../protocol/rows/settings';
import { formatDuration } from '../protocol/text';
import {
  onlyOn,
  WHOLE_UNIT,
  type ScriptBuilder,
  type FaultName,
  type Diagnosis,
} from './script-builder';
import { controlOf, idsOf } from './levels';

/** This is far longer than a contact takes to move and settle, and than the longest debounce. */
const SETTLE_MS = 100;
const SHORTEST_WATCHDOG = 1;
const FEEDS = 4;

/** A relay that disobeys its commands explains whatever else goes wrong on its channel. */
export const relayFaults = (id: string): FaultName[] => [`${id} reads open`, `${id} reads closed`];

/** Checks that the unit reports `closed` as its only closed relay, or none as closed. */
export function expectRelays(builder: ScriptBuilder, closed?: Control, focus?: Control): void {
  const blame = (id: string, got: number): Diagnosis => ({
    part: id,
    symptom: got ? 'reads closed' : 'reads open',
    text: `The unit reports ${id} as ${got ? 'closed when it should be open' : 'open after the command to close it'}.`,
  });
  builder.expect(onlyOn(idsOf(relaysOf(builder.model)), closed?.id), blame, focus?.id);
}

export function switchTo(builder: ScriptBuilder, ...commands: (string | undefined)[]): void {
  for (const command of commands) builder.send(command);
  builder.step(`wait ${formatDuration(SETTLE_MS)}`);
}

/** Closes one relay and opens it again. `observe` adds what else should follow each move. */
export function walkRelay(
  builder: ScriptBuilder,
  relay: Control,
  observe?: (closed: Control | undefined) => void,
): void {
  switchTo(builder, relay.writes[1]);
  expectRelays(builder, relay, relay);
  observe?.(relay);
  switchTo(builder, relay.writes[0]);
  expectRelays(builder);
  observe?.(undefined);
}

/**
 * Tests the commands that set all relays at once. Each closes only the last relay, which shows the
 * order of the bits without loading the supply with two at a time.
 */
export function tryPortCommands(builder: ScriptBuilder): void {
  const { model } = builder;
  const last = relaysOf(model).at(-1);
  const closesLastAlone = ({ sets = [] }: Command): boolean =>
    sets.length > 1 &&
    sets.every(([{ id, kind }, value]) => kind === 'relay' && value === Number(id === last?.id));
  const candidates = [...model.commands.values()].filter(closesLastAlone);
  const commands = model.data.rows.flatMap(
    (row) => candidates.find((command) => command.row === row) ?? [],
  );
  if (commands.length > 0) {
    builder.section('The commands that set all relays at once', [WHOLE_UNIT.portCommands]);
  }
  for (const { text } of commands) {
    const blame = (id: string): Diagnosis => ({
      part: WHOLE_UNIT.portCommands,
      symptom: 'wrong',
      explainedBy: relayFaults(id),
      suspect: text,
      text: `The commands that set all relays at once left ${id} wrong.`,
    });
    const relays = idsOf(relaysOf(model));
    switchTo(builder, text);
    builder.expect(onlyOn(relays, last?.id), blame);
    switchTo(builder, ...allOffCommands(model));
    builder.expect(onlyOn(relays), blame);
  }
}

export function tryWatchdog(builder: ScriptBuilder): void {
  const [watchdog, [relay]] = [controlOf(builder.model, WATCHDOG_ID), relaysOf(builder.model)];
  if (!watchdog || !relay) return;
  const ms = WATCHDOG_MS[SHORTEST_WATCHDOG];
  const part = WHOLE_UNIT.watchdog;
  const expect = (id: string, value: number, symptom: Diagnosis['symptom'], text: string): void =>
    builder.expect(new Map([[id, value]]), () => ({
      part,
      symptom,
      explainedBy: relayFaults(id),
      suspect: 'the watchdog',
      text,
    }));

  builder.section('The watchdog, which must hold off while commands come', [part], {
    needsFeeding: true,
  });
  builder.send(relay.writes[1]);
  builder.send(watchdog.writes[SHORTEST_WATCHDOG]);
  for (let feed = 0; feed < FEEDS; feed++) {
    builder.step(`wait ${formatDuration(0.3 * ms)}`);
    const text = 'The watchdog did not stay armed while commands came.';
    expect(WATCHDOG_ID, SHORTEST_WATCHDOG, 'fires early', text);
  }
  expect(relay.id, 1, 'fires early', `${relay.id} opened while the watchdog was being fed.`);

  builder.section('The watchdog, which must fire when commands stop', [part]);
  builder.step(`wait ${formatDuration(silenceToExpire(ms))} ; outlasts it on purpose`);
  const text = 'The watchdog did not fire, unless another program was feeding it.';
  expect(WATCHDOG_ID, 0, 'does not fire', text);
  expect(
    relay.id,
    0,
    'does not open the relay',
    `The watchdog expired, but left ${relay.id} closed.`,
  );
}
