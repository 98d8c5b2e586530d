// Exports and imports a unit's names and scales as `name` lines. Any script can be imported.
import { AduError } from '../../problem';
import type { Model } from '../../protocol/model';
import type { Labels } from '../../protocol/names/scale';
import { nameCharacter } from '../../protocol/text';
import { MAX_LINE_LENGTH } from '../limits';
import { mistake } from '../scanner';
import { channelOf, nameableOf } from './channel';
import { parseNameLine, writeNameLine, type NameLine } from './name-line';
import { afterNameWord } from './script-names';

/**
 * Writes a line for each channel with a name or a scale. `ranges` has each analog input's query.
 */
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
 * Reads the name lines of a script, and ignores the rest. Two channels may share a name here, as
 * they may in the window. Throws `invalid`, with the line number, if a name line is wrong.
 */
export function readNameLines(text: string, model: Model): NameLine[] {
  const found = new Map<string, NameLine>();
  for (const [index, source] of text.split('\n').entries()) {
    try {
      // A leading control character could hide a name line, so it is an error on any line.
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
