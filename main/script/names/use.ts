// Parses a line that begins with a name: `Pump on`, `Door = 1`, `Pressure in 2..3 bar`.
import { parseExpectation, type Expectation } from '../expectation';
import type { Scanner } from '../scanner';
import { parseScaledCheck } from './amounts';
import type { NameLine } from './name-line';

export interface NameUse {
  kind: 'named';
  named: NameLine;
  /** The state to switch to. If it is absent, the channel is read. */
  state?: 0 | 1;
  expectation?: Expectation;
}

export const ON_OR_OFF = /^(?:on|off)\b/i;

export const noSuchName = (spelled: string, target = 'K0'): string =>
  `${spelled} is not a name here. A name works only in a script that has a line such as name ${spelled} ${target}.`;

/** Reads what follows the name. Throws `invalid`. */
export function parseUse(scanner: Scanner, named: NameLine): NameUse {
  const { spelled, label } = named;
  const word = scanner.take(ON_OR_OFF)?.[0].toLowerCase();
  if (word) {
    scanner.expectEnd(
      `${spelled} ${word} stands alone. For a time, write pulse ${spelled} 500 ms.`,
    );
    return { kind: 'named', named, state: word === 'on' ? 1 : 0 };
  }
  if (label.scale) return { kind: 'named', named, expectation: parseScaledCheck(scanner, spelled) };
  if (!scanner.peek(/^(?:[<>=!]|in\b|matches\b)/i)) {
    scanner.expectEnd(`A name is followed by on, off or a check, as in ${spelled} = 1.`);
  }
  return { kind: 'named', named, expectation: parseExpectation(scanner) };
}
