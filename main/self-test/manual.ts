// Writes the stages of a unit's test in which an operator replaces the loop-back wires.
import { relaysOf, type Control } from '../protocol/controls';
import { onlyOn, type ScriptBuilder, type Diagnosis } from './script-builder';
import { controlsOfKind, countersOn, idsOf } from './levels';
import { counterFault, expectCleared, inputFaults } from './loopback';
import { relayFaults, walkRelay } from './relays';

/** Names a relay's contact as a part of its own, which the operator tests with a meter. */
export const contactOf = ({ id }: Control): string => `${id} contact`;

export function meterContacts(builder: ScriptBuilder): void {
  for (const relay of relaysOf(builder.model)) {
    const { id } = relay;
    builder.section(`${id}, on the meter`, [id, contactOf(relay)]);
    walkRelay(builder, relay, (closed) => {
      const question = closed
        ? `Put the meter across ${id}. Does it show the contact closed?`
        : `Does the meter now show ${id} open?`;
      const symptom = closed ? 'does not close' : 'does not open';
      const text = `By the operator's meter, the contact of ${id} ${symptom}.`;
      builder.step(`ask "${question}"`, () => [
        { part: contactOf(relay), symptom, explainedBy: relayFaults(id), suspect: id, text },
      ]);
    });
  }
}

export function driveInputs(builder: ScriptBuilder): void {
  const inputs = controlsOfKind(builder.model, 'line');
  if (inputs.length === 0) return;
  const countersOf = (input: Control): Control[] => countersOn(builder.model, input);
  const expectRest = (title: string, parts: Control[]): void => {
    builder.section(title, idsOf(parts));
    builder.request('Leave every input low. Is that done?');
    expectInputs(builder, inputs);
  };

  expectRest('The inputs at rest', inputs);
  for (const input of inputs) {
    const { id } = input;
    const counters = countersOf(input);
    builder.section(`${id}, driven by hand`, idsOf([input, ...counters]));
    for (const { clear } of counters) builder.send(clear);
    builder.request(`Drive ${id} high, and no other input. Is it held high?`);
    expectInputs(builder, inputs, input);
    for (const counter of counters) {
      const fault = 'did not count when its input went high';
      builder.step(`${counter.read ?? ''} >= 1 ; allows for bounce`, () => [
        counterFault(counter, 'does not count', fault, inputFaults(id)),
      ]);
    }
  }
  const counters = inputs.flatMap(countersOf);
  expectRest('The inputs at rest again, and their counters cleared', [...inputs, ...counters]);
  for (const counter of counters) {
    builder.send(counter.clear);
    expectCleared(builder, counter, []);
  }
}

function expectInputs(builder: ScriptBuilder, inputs: Control[], high?: Control): void {
  const blame = (part: string, got: number): Diagnosis => {
    if (!got)
      return { part, symptom: 'stays low', text: `${part} stays low when it is driven high.` };
    if (!high)
      return { part, symptom: 'stays high', text: `${part} is high with nothing driving it.` };
    const text = `${part} is high when only ${high.id} is driven.`;
    return { part, symptom: 'follows another channel', explainedBy: [`${part} stays high`], text };
  };
  builder.expect(onlyOn(idsOf(inputs), high?.id), blame, high?.id);
}
