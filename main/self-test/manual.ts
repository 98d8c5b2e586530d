// The stages in which an operator stands in for the loop-back wires.
import { relaysOf, type Control } from '../protocol/controls';
import { onlyOn, type Draft, type Finding } from './draft';
import { controlsOfKind, countersOn, idsOf } from './levels';
import { counterFault, expectCleared } from './loopback';
import { walkRelay } from './relays';

const AT_REST = 'inputs at rest';

function ask(draft: Draft, question: string, ifNo: Finding): void {
  draft.step(`ask "${question}"`, () => [ifNo]);
}

export function meterContacts(draft: Draft): void {
  for (const relay of relaysOf(draft.model)) {
    const { id } = relay;
    draft.section(`${id}, on the meter`);
    walkRelay(draft, relay, (closed) => {
      const question = closed
        ? `Put the meter across ${id}. Does it show the contact closed?`
        : `Does the meter now show ${id} open?`;
      const text = `By the operator's meter, the contact of ${id} does not ${closed ? 'close' : 'open'}.`;
      ask(draft, question, { chain: id, suspect: id, text });
    });
  }
}

export function driveInputs(draft: Draft): void {
  const inputs = controlsOfKind(draft.model, 'line');
  if (inputs.length === 0) return;
  const expectInputs = (high?: Control): void => {
    const blame = (id: string, got: number): Finding => ({
      chain: id,
      explainedBy: high?.id ?? AT_REST,
      suspect: id,
      text: got
        ? `${id} is high ${high ? `when only ${high.id} is driven` : 'with nothing driving it'}.`
        : `${id} stays low when it is driven high.`,
    });
    draft.expect(onlyOn(idsOf(inputs), high?.id), blame, high?.id);
  };
  const expectRest = (title: string): void => {
    draft.section(title);
    const text = 'The inputs at rest: the operator did not leave them low.';
    ask(draft, 'Leave every input low. Is that done?', { chain: AT_REST, text });
    expectInputs();
  };

  expectRest('The inputs at rest');
  for (const input of inputs) {
    const { id } = input;
    const counters = countersOn(draft.model, input);
    draft.section(`${id}, driven by hand`);
    for (const { clear } of counters) draft.send(clear);
    const text = `${id} and its counter: the operator did not drive it.`;
    ask(draft, `Drive ${id} high, and no other input. Is it held high?`, { chain: id, text });
    expectInputs(input);
    for (const counter of counters) {
      draft.step(`${counter.read ?? ''} >= 1 ; allows for bounce`, () => [
        counterFault(id, counter, 'did not count when its input went high'),
      ]);
    }
  }
  expectRest('The inputs at rest again, and their counters cleared');
  for (const input of inputs) {
    for (const counter of countersOn(draft.model, input)) {
      draft.send(counter.clear);
      expectCleared(draft, input.id, counter);
    }
  }
}
