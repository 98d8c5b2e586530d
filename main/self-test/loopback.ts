import type { Control } from '../protocol/controls';
import type { Model } from '../protocol/model';
import { DEBOUNCE_ID } from '../protocol/rows/settings';
import { onlyOn, type Draft, type Finding } from './draft';
import { controlOf, countersOn, loopsOf } from './levels';
import { walkRelay } from './relays';

/** The longest debounce should leave one count of a closing. A few more are still bounce. */
const MOST_COUNTS = 5;

/** False where the manual leaves in doubt which setting is the longest. */
export function hasKnownDebounce(model: Model): boolean {
  const debounce = controlOf(model, DEBOUNCE_ID);
  return debounce !== undefined && !debounce.caveat;
}

export const counterFault = (chain: string, { id, label }: Control, fault: string): Finding => ({
  chain,
  suspect: id,
  text: `Counter ${label} ${fault}.`,
});

export function expectCleared(draft: Draft, chain: string, counter: Control): void {
  draft.step(`${counter.read ?? ''} = 0`, () => [
    counterFault(chain, counter, 'does not clear, or counts while its input is at rest'),
  ]);
}

/** Each counter is at 0 before its own turn and after all turns, so none follows another's input. */
export function walkLoops(draft: Draft): void {
  const { model } = draft;
  const loops = loopsOf(model).map((loop) => ({
    ...loop,
    counters: countersOn(model, loop.input),
  }));

  expectInputs(draft);
  for (const { clear } of loops.flatMap(({ counters }) => counters)) draft.send(clear);
  for (const { relay, input, counters } of loops) {
    draft.section(`${relay.id}, wired to ${input.id}`);
    for (const counter of counters) expectCleared(draft, relay.id, counter);
    walkRelay(draft, relay, (closed) => expectInputs(draft, closed));
    for (const counter of counters) {
      // An input's second counter is the high-speed one, which has no debounce.
      const isDebounced = hasKnownDebounce(model) && counter === counters[0];
      const check = `${counter.clear ?? ''} ${isDebounced ? `in 1..${MOST_COUNTS}` : '>= 1'}`;
      draft.step(`${check} ; allows for bounce`, (reply) => [
        counterFault(relay.id, counter, `counted ${Number(reply)} for one closing of ${relay.id}`),
      ]);
    }
  }
  draft.section('No counter has followed a later relay');
  for (const { relay, counters } of loops) {
    for (const counter of counters) expectCleared(draft, relay.id, counter);
  }
}

/** Wires cannot tell a contact from its input, so both are named. */
function expectInputs(draft: Draft, closed?: Control): void {
  const loops = loopsOf(draft.model);
  const high = loops.find(({ relay }) => relay.id === closed?.id)?.input.id;
  const blame = (id: string, got: number): Finding => {
    const chain = loops.find(({ input }) => input.id === id)?.relay.id ?? id;
    const found = { chain, suspect: `${chain} or ${id}` };
    if (!got) {
      const text = `${id} stays low with ${chain} closed: a dead contact, a dead input or a loose wire.`;
      return { ...found, text, mayBeUnwired: true };
    }
    const text = closed
      ? `${id} goes high with ${closed.id}: the two channels are bridged, or their wires crossed.`
      : `${id} is high with ${chain} open: a welded contact, a stuck input or a short in the wiring.`;
    return { ...found, text };
  };
  const inputs = loops.map(({ input }) => input.id);
  draft.expect(onlyOn(inputs, high), blame, high);
}
