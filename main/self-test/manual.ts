// The stages in which an operator stands in for the loop-back wires.
import { relaysOf, type Control } from '../protocol/controls';
import { onlyOn, type Draft, type Finding } from './draft';
import { controlsOfKind, countersOn, idsOf } from './levels';
import { counterFault, expectCleared, inputFaults } from './loopback';
import { relayFaults, walkRelay } from './relays';

/** The part that a meter tests, apart from the relay's command and from any input. */
export const contactOf = ({ id }: Control): string => `${id} contact`;

export function meterContacts(draft: Draft): void {
  for (const relay of relaysOf(draft.model)) {
    const { id } = relay;
    draft.section(`${id}, on the meter`, [id, contactOf(relay)]);
    walkRelay(draft, relay, (closed) => {
      const question = closed
        ? `Put the meter across ${id}. Does it show the contact closed?`
        : `Does the meter now show ${id} open?`;
      const symptom = closed ? 'does not close' : 'does not open';
      const text = `By the operator's meter, the contact of ${id} ${symptom}.`;
      draft.step(`ask "${question}"`, () => [
        { part: contactOf(relay), symptom, explainedBy: relayFaults(id), suspect: id, text },
      ]);
    });
  }
}

export function driveInputs(draft: Draft): void {
  const inputs = controlsOfKind(draft.model, 'line');
  if (inputs.length === 0) return;
  const countersOf = (input: Control): Control[] => countersOn(draft.model, input);
  const expectRest = (title: string, parts: Control[]): void => {
    draft.section(title, idsOf(parts));
    draft.request('Leave every input low. Is that done?');
    expectInputs(draft, inputs);
  };

  expectRest('The inputs at rest', inputs);
  for (const input of inputs) {
    const { id } = input;
    const counters = countersOf(input);
    draft.section(`${id}, driven by hand`, idsOf([input, ...counters]));
    for (const { clear } of counters) draft.send(clear);
    draft.request(`Drive ${id} high, and no other input. Is it held high?`);
    expectInputs(draft, inputs, input);
    for (const counter of counters) {
      const fault = 'did not count when its input went high';
      draft.step(`${counter.read ?? ''} >= 1 ; allows for bounce`, () => [
        counterFault(counter, 'does not count', fault, inputFaults(id)),
      ]);
    }
  }
  const counters = inputs.flatMap(countersOf);
  expectRest('The inputs at rest again, and their counters cleared', [...inputs, ...counters]);
  for (const counter of counters) {
    draft.send(counter.clear);
    expectCleared(draft, counter, []);
  }
}

function expectInputs(draft: Draft, inputs: Control[], high?: Control): void {
  const blame = (part: string, got: number): Finding => {
    if (!got)
      return { part, symptom: 'stays low', text: `${part} stays low when it is driven high.` };
    if (!high)
      return { part, symptom: 'stays high', text: `${part} is high with nothing driving it.` };
    const text = `${part} is high when only ${high.id} is driven.`;
    return { part, symptom: 'follows another channel', explainedBy: [`${part} stays high`], text };
  };
  draft.expect(onlyOn(idsOf(inputs), high?.id), blame, high?.id);
}
