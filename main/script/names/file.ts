// A unit's names and scales as a file of name lines, which any script is too.
import { AduError } from '../../problem';
import type { Model } from '../../protocol/model';
import type { Labels } from '../../protocol/names/scale';
import { nameCharacter } from '../../protocol/text';
import { MAX_LINE_LENGTH } from '../limits';
import { mistake } from '../scanner';
import { channelOf, nameableOf } from './channel';
import { parseNameLine, writeNameLine, type NameLine } from './name-line';
import { afterNameWord } from './script-names';

/** A line for each channel that has a name or a scale. `ranges` gives the command that reads an analog input. */
export function nameLinesOf(
  model: Model,
  labels: Labels,
  ranges: Readonly<Record<string, string>> = {},
): string[] {
  return nameableOf(model).flatMap(({ id, kind, read, ranges: choices }) => {
    const { name, scale: kept } = { ...labels[id] };
    const scale = kind === 'analog' || kind === 'counter' ? kept : undefined;
    const chosen = choices.find(({ command }) => command === ranges[id])?.command ?? read;
    const target = (choices.length > 0 ? chosen : undefined) ?? id;
    return name || scale ? writeNameLine(target, { name, scale }) : [];
  });
}

/**
 * The name lines of a script, whatever else it holds. Two channels may share a name here, as they
 * may in the window. Throws `invalid`, with the line, if any is wrong.
 */
export function readNameLines(text: string, model: Model): NameLine[] {
  const found = new Map<string, NameLine>();
  for (const [index, source] of text.split('\n').entries()) {
    try {
      // A name line that such a character hides must not be passed over.
      const unseen = /^\s*[^\P{Cc}\s]/u.exec(source)?.[0].at(-1);
      if (unseen) throw mistake(`${nameCharacter(unseen)} is not expected. Remove it.`);
      const scanner = afterNameWord(source);
      if (!scanner) continue;
      if (source.length > MAX_LINE_LENGTH) throw mistake('It is too long for a name line.');
      const named = parseNameLine(scanner);
      const { id } = channelOf(named, model);
      if (found.has(id)) throw mistake(`${id} is named twice. A channel has one name.`);
      found.set(id, named);
    } catch (error) {
      throw error instanceof AduError ? mistake(`Line ${index + 1}: ${error.message}`) : error;
    }
  }
  return [...found.values()];
}
