// Writes the loop-back stages of a unit's test. Each relay is wired to the input of its number.
import { relaysOf, type Control } from '../protocol/controls';
import type { Model } from '../protocol/model';
import { DEBOUNCE_ID } from '../protocol/rows/settings';
import { formatDuration } from '../protocol/text';
import { onlyOn, type ScriptBuilder, type FaultName, type Diagnosis } from './script-builder';
import { controlOf, countersOn, idsOf, loopsOf, type Loop } from './levels';
import { expectRelays, relayFaults, switchTo } from './relays';

/** With the longest debounce a closing should count once. Up to this many is taken as bounce. */
const MOST_COUNTS = 5;
/** A settled contact is watched for a drop-out for this long, plus the time of the queries. */
const HOLD_MS = 150;

/** Whether the longest debounce setting is known. The ADU100's manual contradicts itself. */
export function hasKnownDebounce(model: Model): boolean {
  const debounce = controlOf(model, DEBOUNCE_ID);
  return debounce !== undefined && !debounce.caveat;
}

export const counterFault = (
  { id, label }: Control,
  symptom: Diagnosis['symptom'],
  fault: string,
  explainedBy: FaultName[],
): Diagnosis => ({ part: id, symptom, explainedBy, text: `Counter ${label} ${fault}.` });

/** Checks that a counter which was cleared has stayed at 0. */
export function expectCleared(
  builder: ScriptBuilder,
  counter: Control,
  explainedBy: FaultName[],
): void {
  const fault = 'does not clear, or counts while its input is at rest';
  builder.step(`${counter.read ?? ''} = 0`, () => [
    counterFault(counter, 'does not clear', fault, explainedBy),
  ]);
}

/**
 * Tests each relay with its input. Every counter must read 0 before its own turn and after all the
 * turns, which shows that it does not follow another channel.
 */
export function walkLoops(builder: ScriptBuilder): void {
  const { model } = builder;
  const loops = loopsOf(model);
  const counters = loops.flatMap(({ input }) => countersOn(model, input));

  expectInputs(builder);
  for (const { clear } of counters) builder.send(clear);
  for (const loop of loops) walkLoop(builder, loop);
  builder.section('No counter has followed a later relay', idsOf(counters));
  for (const loop of loops) expectAtRest(builder, loop);
}

/** Clears the counts that the later stages leave, when they close the first and the last relay. */
export function clearCountersAgain(builder: ScriptBuilder): void {
  const { model } = builder;
  const relays = relaysOf(model);
  builder.section('The counters cleared again', []);
  for (const { relay, input } of loopsOf(model)) {
    if (relay !== relays[0] && relay !== relays.at(-1)) continue;
    for (const { clear } of countersOn(model, input)) builder.send(clear);
  }
}

/**
 * Tests one relay with its input and counters. The counter is cleared once the bounce is over, and
 * read again after the input. So a contact that opens in between is caught: either the input is
 * still low, or the counter has seen it rise again.
 */
function walkLoop(builder: ScriptBuilder, loop: Loop): void {
  const { model } = builder;
  const { relay, input } = loop;
  const counters = countersOn(model, input);
  builder.section(`${relay.id}, wired to ${input.id}`, idsOf([relay, input, ...counters]));

  expectAtRest(builder, loop);
  switchTo(builder, relay.writes[1]);
  for (const counter of counters) expectOneClosing(builder, loop, counter);
  expectRelays(builder, relay, relay);
  builder.step(`wait ${formatDuration(HOLD_MS)}`);
  expectInputs(builder, relay);
  for (const counter of counters) expectSteadyContact(builder, loop, counter);

  switchTo(builder, relay.writes[0]);
  expectRelays(builder);
  expectInputs(builder);
  for (const { clear = '' } of counters) builder.step(`${clear} ; opening may bounce too`);
}

function expectAtRest(builder: ScriptBuilder, { relay, input }: Loop): void {
  for (const counter of countersOn(builder.model, input)) {
    expectCleared(builder, counter, [
      `${relay.id} reads closed`,
      `${input.id} follows another channel`,
    ]);
  }
}

function expectOneClosing(builder: ScriptBuilder, { relay, input }: Loop, counter: Control): void {
  // An input's second counter is the high-speed one, which has no debounce.
  const isDebounced =
    hasKnownDebounce(builder.model) && counter === countersOn(builder.model, input)[0];
  const check = `${counter.clear ?? ''} ${isDebounced ? `in 1..${MOST_COUNTS}` : '>= 1'}`;
  builder.step(`${check} ; allows for bounce`, (reply) => {
    const count = Number(reply);
    const fault = `counted ${count} for one closing of ${relay.id}`;
    return [
      counterFault(counter, count ? 'counts too many' : 'does not count', fault, [
        ...relayFaults(relay.id),
        ...inputFaults(input.id),
        `${counter.id} does not clear`,
      ]),
    ];
  });
}

function expectSteadyContact(
  builder: ScriptBuilder,
  { relay, input }: Loop,
  counter: Control,
): void {
  builder.step(`${counter.read ?? ''} = 0 ; the bounce is over`, () => [
    {
      part: input.id,
      symptom: 'drops out',
      explainedBy: [...relayFaults(relay.id), `${counter.id} does not clear`],
      suspect: `${relay.id} or ${input.id}`,
      text: `${counter.id} goes on counting while ${relay.id} is closed: the contact drops out, or a wire is loose.`,
    },
  ]);
}

/** An input that does not follow its signal explains a wrong count. */
export const inputFaults = (id: string): FaultName[] => [
  `${id} stays low`,
  `${id} stays high`,
  `${id} follows another channel`,
  `${id} drops out`,
];

/**
 * Checks that only the input of the `closed` relay is high. A wrong level could be the fault of the
 * contact or of the input, so both are named as suspects.
 */
function expectInputs(builder: ScriptBuilder, closed?: Control): void {
  const loops = loopsOf(builder.model);
  const high = loops.find(({ relay }) => relay.id === closed?.id)?.input.id;
  const blame = (id: string, got: number): Diagnosis => {
    const relay = loops.find(({ input }) => input.id === id)?.relay.id ?? id;
    const found = (
      symptom: Diagnosis['symptom'],
      text: string,
      ...causes: FaultName[]
    ): Diagnosis => ({
      part: id,
      symptom,
      explainedBy: [...relayFaults(relay), ...causes],
      suspect: `${relay} or ${id}`,
      text,
    });
    if (!got) {
      const text = `${id} stays low with ${relay} closed: a dead contact, a dead input or a loose wire.`;
      return found('stays low', text, `${id} drops out`);
    }
    if (closed) {
      const text = `${id} goes high with ${closed.id}: the two channels are bridged, or their wires crossed.`;
      return found('follows another channel', text, `${id} stays high`);
    }
    const text = `${id} is high with ${relay} open: a welded contact, a stuck input or a short in the wiring.`;
    return found('stays high', text);
  };
  const inputs = loops.map(({ input }) => input.id);
  builder.expect(onlyOn(inputs, high), blame, high);
}
