// The stages in which each relay's contact is wired to the input of its number.
import { relaysOf, type Control } from '../protocol/controls';
import type { Model } from '../protocol/model';
import { DEBOUNCE_ID } from '../protocol/rows/settings';
import { formatDuration } from '../protocol/text';
import { onlyOn, type Draft, type Fault, type Finding } from './draft';
import { controlOf, countersOn, idsOf, loopsOf, type Loop } from './levels';
import { expectRelays, relayFaults, switchTo } from './relays';

/** The longest debounce should leave one count of a closing. A few more are still bounce. */
const MOST_COUNTS = 5;
/** How long a contact that has stopped bouncing is watched for a drop-out, besides the time of the queries. */
const HOLD_MS = 150;

/** False where the manual leaves in doubt which setting is the longest. */
export function hasKnownDebounce(model: Model): boolean {
  const debounce = controlOf(model, DEBOUNCE_ID);
  return debounce !== undefined && !debounce.caveat;
}

export const counterFault = (
  { id, label }: Control,
  symptom: Finding['symptom'],
  fault: string,
  explainedBy: Fault[],
): Finding => ({ part: id, symptom, explainedBy, text: `Counter ${label} ${fault}.` });

/** Checks that a counter which was cleared has stayed at 0. */
export function expectCleared(draft: Draft, counter: Control, explainedBy: Fault[]): void {
  const fault = 'does not clear, or counts while its input is at rest';
  draft.step(`${counter.read ?? ''} = 0`, () => [
    counterFault(counter, 'does not clear', fault, explainedBy),
  ]);
}

/** Each counter is at 0 before its own turn and after all turns, so none follows another's input. */
export function walkLoops(draft: Draft): void {
  const { model } = draft;
  const loops = loopsOf(model);
  const counters = loops.flatMap(({ input }) => countersOn(model, input));

  expectInputs(draft);
  for (const { clear } of counters) draft.send(clear);
  for (const loop of loops) walkLoop(draft, loop);
  draft.section('No counter has followed a later relay', idsOf(counters));
  for (const loop of loops) expectAtRest(draft, loop);
}

/** The stages that come after the loops close the first and the last relay, which counts. */
export function clearCountersAgain(draft: Draft): void {
  const { model } = draft;
  const relays = relaysOf(model);
  draft.section('The counters cleared again', []);
  for (const { relay, input } of loopsOf(model)) {
    if (relay !== relays[0] && relay !== relays.at(-1)) continue;
    for (const { clear } of countersOn(model, input)) draft.send(clear);
  }
}

/**
 * The counter is cleared once the bounce is over, and read again after the input. So a contact that
 * opens in between is caught: either the input is still low, or the counter has seen it rise again.
 */
function walkLoop(draft: Draft, loop: Loop): void {
  const { model } = draft;
  const { relay, input } = loop;
  const counters = countersOn(model, input);
  draft.section(`${relay.id}, wired to ${input.id}`, idsOf([relay, input, ...counters]));

  expectAtRest(draft, loop);
  switchTo(draft, relay.writes[1]);
  for (const counter of counters) expectOneClosing(draft, loop, counter);
  expectRelays(draft, relay, relay);
  draft.step(`wait ${formatDuration(HOLD_MS)}`);
  expectInputs(draft, relay);
  for (const counter of counters) expectSteadyContact(draft, loop, counter);

  switchTo(draft, relay.writes[0]);
  expectRelays(draft);
  expectInputs(draft);
  for (const { clear = '' } of counters) draft.step(`${clear} ; opening may bounce too`);
}

function expectAtRest(draft: Draft, { relay, input }: Loop): void {
  for (const counter of countersOn(draft.model, input)) {
    expectCleared(draft, counter, [
      `${relay.id} reads closed`,
      `${input.id} follows another channel`,
    ]);
  }
}

function expectOneClosing(draft: Draft, { relay, input }: Loop, counter: Control): void {
  // An input's second counter is the high-speed one, which has no debounce.
  const isDebounced =
    hasKnownDebounce(draft.model) && counter === countersOn(draft.model, input)[0];
  const check = `${counter.clear ?? ''} ${isDebounced ? `in 1..${MOST_COUNTS}` : '>= 1'}`;
  draft.step(`${check} ; allows for bounce`, (reply) => {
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

function expectSteadyContact(draft: Draft, { relay, input }: Loop, counter: Control): void {
  draft.step(`${counter.read ?? ''} = 0 ; the bounce is over`, () => [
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
export const inputFaults = (id: string): Fault[] => [
  `${id} stays low`,
  `${id} stays high`,
  `${id} follows another channel`,
  `${id} drops out`,
];

/** Wires cannot tell a contact from its input, so both are named. */
function expectInputs(draft: Draft, closed?: Control): void {
  const loops = loopsOf(draft.model);
  const high = loops.find(({ relay }) => relay.id === closed?.id)?.input.id;
  const blame = (id: string, got: number): Finding => {
    const relay = loops.find(({ input }) => input.id === id)?.relay.id ?? id;
    const found = (symptom: Finding['symptom'], text: string, ...causes: Fault[]): Finding => ({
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
  draft.expect(onlyOn(inputs, high), blame, high);
}
