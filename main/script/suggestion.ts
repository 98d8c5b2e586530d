// Suggests what was meant by a line that is in error. It never changes whether a line is accepted.
//
// The parser can only say where it failed, which for `K0 on` is at a name that does not exist. So
// the line is rewritten to undo common slips, and the result is offered only if it would be
// accepted: "Did you mean SK0?"
import { AduError } from '../problem';
import { commandOnAnyModel } from '../protocol/effects';
import { listOf } from '../protocol/text';
import { KEYWORDS, WATCHDOG } from './grammar';
import type { ScriptNames } from './names/script-names';
import { keyOf, NAME_PLACE } from './names/spelling';

/** A longer line gets no suggestion: it is unlikely to be a slip, and would be slow to search. */
const MAX_LENGTH = 200;
const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const SIGNS: Readonly<Record<string, string>> = {
  ...{ '=>': '>=', '=<': '<=', '≥': '>=', '≤': '<=' },
  ...{ '==': '=', '<>': '!=', '=!': '!=', '≠': '!=' },
};
const switching = (state: string, relay: string): string =>
  `${/on|close/i.test(state) ? 'SK' : 'RK'}${relay}`;

/** Habits from other languages, each with the rule that it breaks. */
const SLIPS: readonly [rule: string, mend: (line: string) => string][] = [
  [
    'The word for a delay is wait.',
    (line) => line.replace(/^(?:delay|sleep|pause|wait for)[\s(]*(\.?\d[^)]*)\)?$/i, 'wait $1'),
  ],
  ['The word for a loop is repeat.', (line) => line.replace(/^loop(?=\s+\d)/i, 'repeat')],
  [
    'A relay is switched by its command, or by a name from a name line.',
    (line) =>
      line
        .replace(/^(on|off|close|open)\s+(K\s*\d+)$/i, '$2 $1')
        .replace(
          /^(?:K|relay)\s*(\d+)[\s=]+(on|off|closed?|open)$/i,
          (_, n: string, state: string) => switching(state, n),
        ),
  ],
  [
    'A channel is read by its command, or by a name from a name line.',
    (line) =>
      line.replace(
        /^(wait until\s+)?(K|P[AB]|C)(\d+)(?=\s*[<>=!]|\s+in\b)/i,
        (_, until: string | undefined, kind: string, n: string) =>
          `${until ?? ''}${{ K: 'RPK', C: 'RE' }[kind.toUpperCase()] ?? `R${kind.toUpperCase()}`}${n}`,
      ),
  ],
  [
    'A command has no space in it.',
    (line) =>
      line.replace(
        /^(wait until\s+)?([a-z]+)\s+(\d+)\b/i,
        (all, until: string | undefined, verb: string, n: string) =>
          (commandOnAnyModel(verb + n) ??
          (!commandOnAnyModel(verb) && commandOnAnyModel(`${verb}0`)))
            ? `${until ?? ''}${verb}${n}`
            : all,
      ),
  ],
  [
    'The signs of a check are =, !=, <, <=, > and >=.',
    (line) =>
      line.replace(
        new RegExp(`${STRING}|${Object.keys(SIGNS).join('|')}`, 'g'),
        (it) => SIGNS[it] ?? it,
      ),
  ],
];

/** Gives advice for a bad line, if a slip explains it. `check` throws if a line has an error. */
export function suggest(
  line: string,
  names: ScriptNames,
  check: (line: string) => void,
): string | undefined {
  if (line.length > MAX_LENGTH) return undefined;
  const errorIn = (candidate: string): string | undefined => {
    try {
      check(candidate);
      return undefined;
    } catch (error) {
      if (error instanceof AduError) return error.message;
      throw error;
    }
  };

  // A script may have a name such as Delay, and then only the signs can be a slip.
  const isNamed = names.all.some(
    ({ spelled }) => keyOf(spelled) === keyOf(NAME_PLACE.exec(line)?.[0] ?? ''),
  );
  let [mended, rule] = [line, ''];
  for (const [broken, mend] of isNamed ? SLIPS.slice(-1) : SLIPS) {
    if (mend(mended) !== mended) [mended, rule] = [mend(mended), rule || broken];
  }
  if (rule) return `${rule} ${errorIn(mended) ?? `Did you mean ${mended}?`}`;

  const spellings = names.all.map(({ spelled }) => spelled);
  const known = [...spellings, ...[...KEYWORDS, WATCHDOG].map(({ word }) => word)];
  const words = line.matchAll(new RegExp(String.raw`${STRING}|[\p{L}\p{M}\p{N}_-]{2,}`, 'gu'));
  for (const { 0: word, index } of words) {
    if (commandOnAnyModel(word) || known.some((it) => keyOf(it) === keyOf(word))) continue;
    // Pumpoff is two words that have run together.
    const parted = word.replace(/(?<=.)(?:on|off)$/i, ' $&');
    const isParted = spellings.some((it) => keyOf(parted).startsWith(`${keyOf(it)} O`));
    const near = known.filter((it) => isWithinEdits(keyOf(it), keyOf(word), it.length < 7 ? 1 : 2));
    const lineWith = (it: string): string =>
      line.slice(0, index) + it + line.slice(index + word.length);
    const meant = (isParted ? [parted] : near).filter((it) => !errorIn(lineWith(it)));
    if (meant.length === 0) continue;
    const kind =
      meant.some((it) => spellings.includes(it)) || isParted
        ? 'a name in this script'
        : 'a word of the script language';
    return `${word} is not ${kind}. Did you mean ${listOf(meant.map(lineWith), 'or')}?`;
  }
  return undefined;
}

/**
 * Whether so many edits turn `a` into `b`. An edit adds, drops or changes a letter, or swaps two.
 */
function isWithinEdits(a: string, b: string, edits: number): boolean {
  if (a === b) return true;
  if (a[0] === b[0]) return isWithinEdits(a.slice(1), b.slice(1), edits);
  const swapped = a.charAt(1) + a.charAt(0) + a.slice(2);
  const edited = [a.slice(1), b.charAt(0) + a, b.charAt(0) + a.slice(1), swapped];
  return edits > 0 && edited.some((it) => isWithinEdits(it, b, edits - 1));
}
