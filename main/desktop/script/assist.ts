import type { Completion, ScriptCompletion, ScriptHelp } from '../../../preload/contract';
import { relaysOf } from '../../protocol/controls';
import type { Model } from '../../protocol/model';
import { verbOf } from '../../protocol/row';
import {
  ASK_ITEM,
  KEYWORDS,
  tokensOf,
  WATCHDOG,
  WATCHDOG_LINE,
  type Keyword,
  type Token,
} from '../../script/grammar';
import { MAX_LINE_LENGTH } from '../../script/limits';
import { helpWithCommand } from '../../workspace/assist';
import { completeName, completeNameLine, explainName, type KnownName } from './name-help';

/** A line that is too long to run gets no tokens, which saves the time of scanning it. */
export const tokensOfLine = (line: string): Token[] =>
  line.length > MAX_LINE_LENGTH ? [] : tokensOf(line);

/** Explains the word at a column and offers completions, from the grammar and the model. */
export function helpWithScript(
  model: Model,
  line: string,
  column: number,
  names: readonly KnownName[] = [],
): ScriptHelp {
  const tokens = tokensOfLine(line);
  const wordOf = ({ from, to }: Token): string => line.slice(from, to).toLowerCase();
  const wordBefore = (place: number): string | undefined =>
    tokens
      .filter(({ to }) => to <= place)
      .map(wordOf)
      .at(-1);
  const explainToken = (token: Token | undefined): string | undefined => {
    if (!token) return undefined;
    const word = wordOf(token);
    if ((word === 'ask' || word === 'item') && /^\s*ask\s+item\b/i.test(line)) return ASK_ITEM.help;
    if (WATCHDOG_LINE.test(line) && word === WATCHDOG.word) return WATCHDOG.help;
    return explainName(names, word) ?? explain(model, word, takesCommand(wordBefore(token.from)));
  };

  const token = tokens.findLast(({ from, to }) => from <= column && column <= to);
  const isWord = !token || token.kind === 'keyword' || token.kind === 'command';
  const from = token?.from ?? column;
  const [after, typed] = [wordBefore(from), line.slice(from, column)];
  const isName = isWord || token.kind === 'string';
  return {
    explanation: explainToken(token) ?? explainToken(tokens[0]),
    completions: [
      ...(isName ? completeWithNames(names, after, typed) : []),
      ...(isWord ? complete(model, after, typed.toLowerCase()) : []),
    ],
    completionsFrom: from,
  };
}

const takesCommand = (after?: string): boolean => !after || after === 'until' || after === 'raw';

function explain(model: Model, word: string, isCommand: boolean): string | undefined {
  const keyword = KEYWORDS.find((keyword) => keyword.word.toLowerCase() === word);
  return keyword?.help ?? (isCommand ? helpWithCommand(model, word).explanation : undefined);
}

function completeWithNames(
  names: readonly KnownName[],
  after: string | undefined,
  typed: string,
): ScriptCompletion[] {
  if (after === 'name') return completeNameLine(names, typed);
  if (after === 'pulse')
    return completeName(
      names.filter(({ target }) => target.startsWith('K')),
      typed,
    );
  return !after || after === 'until' ? completeName(names, typed) : [];
}

function complete(model: Model, after: string | undefined, typed: string): Completion[] {
  const fits = (word: string): boolean =>
    word.length > typed.length && word.toLowerCase().startsWith(typed);
  const offer = (words: readonly Keyword[]): Completion[] =>
    words
      .filter(({ word }) => fits(word))
      .map(({ word, syntax, help }) => ({ text: word, label: syntax, detail: help }));
  const keywords = (opens: boolean): Completion[] =>
    offer([...KEYWORDS, WATCHDOG].filter((keyword) => keyword.opens === opens));

  if (after === 'name' || after === 'watchdog') return [];
  if (after === 'ask') return offer([ASK_ITEM]);
  if (after === 'pulse') {
    const relays = relaysOf(model).filter(({ id }) => fits(id));
    return relays.map(({ id }) => ({ text: id, label: id, detail: '' }));
  }
  if (!takesCommand(after)) return keywords(false);
  const commands = typed ? helpWithCommand(model, typed).completions : everyVerb(model);
  return after ? commands : [...commands, ...keywords(true)];
}

function everyVerb(model: Model): Completion[] {
  return model.data.rows.map((row) => ({
    text: verbOf(row),
    label: row.syntax,
    detail: row.summary,
  }));
}
