// The editor's help with names, both the script's own and the unit's from Names & Scales.
import type { ScriptCompletion } from '../../../preload/contract';
import { AduError } from '../../problem';
import type { Model } from '../../protocol/model';
import { readNameLines } from '../../script/names/file';
import { writeNameLine, type NameLine } from '../../script/names/name-line';
import { ScriptNames } from '../../script/names/script-names';
import { keyOf } from '../../script/names/spelling';

/** Only the start of a script is searched, as this runs at every key while pulses may be timed. */
const CHARACTERS_SEARCHED = 50_000;

export interface KnownName extends NameLine {
  text: string;
  /** Whether the unit has this name but the script has no `name` line for it yet. */
  isMissing: boolean;
}

const bare = (spelled: string): string => keyOf(spelled.replace(/^"|"$/g, ''));

/** Lists the script's names, then the unit's other ones. `unitLines` has those as `name` lines. */
export function knownNames(script: string, model: Model, unitLines: string[]): KnownName[] {
  const names = new ScriptNames();
  for (const [index, text] of script.slice(0, CHARACTERS_SEARCHED).split('\n').entries()) {
    try {
      names.declare(index + 1, text);
    } catch (error) {
      if (!(error instanceof AduError)) throw error;
    }
  }
  const own = names.all;
  const missing = readNameLines(unitLines.join('\n'), model).filter(({ channelId, spelled }) =>
    own.every((it) => it.channelId !== channelId && bare(it.spelled) !== bare(spelled)),
  );
  return [...own, ...missing].map((named) => {
    const text = writeNameLine(named.target, named.label);
    return { ...named, text, isMissing: missing.includes(named) };
  });
}

const startingWith = (names: readonly KnownName[], typed: string): KnownName[] =>
  names.filter(({ spelled }) => bare(spelled).startsWith(bare(typed)));

export const completeName = (names: readonly KnownName[], typed: string): ScriptCompletion[] =>
  startingWith(names, typed)
    .filter(({ spelled, isMissing }) => isMissing || spelled !== typed)
    .map(({ spelled, text, isMissing }) => ({
      text: spelled,
      label: spelled,
      detail: isMissing ? `Adds its line: ${text}` : text,
      nameLine: isMissing ? text : undefined,
    }));

/** Offers the unit's names that the script lacks, as completions after the word `name`. */
export const completeNameLine = (names: readonly KnownName[], typed: string): ScriptCompletion[] =>
  startingWith(names, typed)
    .filter(({ isMissing }) => isMissing)
    .map(({ text }) => ({
      text: text.slice('name '.length),
      label: text,
      detail: 'From Names & Scales',
    }));

export function explainName(names: readonly KnownName[], word: string): string | undefined {
  const named = names.find(({ spelled }) => keyOf(spelled) === keyOf(word));
  return named?.isMissing ? `Ctrl+Space on the name adds its line: ${named.text}` : named?.text;
}
