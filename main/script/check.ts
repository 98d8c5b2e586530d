import { characterOf, piecesOf, quote } from '../protocol/escapes';
import { compilePattern } from '../protocol/pattern';
import { isAnswer, withoutPrompt } from '../protocol/reading';
import type { Request } from '../protocol/request';
import { linesOf, withoutLineEnd } from '../protocol/rs232';
import { nameCharacter } from '../protocol/text';
import type { Check } from './comparison';
import type { Expectation } from './expectation';
import { instrumentCheck } from './instrument-check';
import { queryCheck } from './query-check';
import { mistake } from './scanner';

/** Turns a written check into one that can run. Throws `invalid` if no reply could pass it. */
export function compileCheck(request: Request, expectation: Expectation): Check {
  if (request.reply === 'none') {
    const cause = request.pipe === 'rs232' ? 'lines 0 waits for' : `${request.text} has`;
    throw mistake(`${cause} no reply to check. Check a query on the next line.`);
  }
  const query = request.command?.query;
  switch (expectation.kind) {
    case 'matches': {
      const { pattern } = expectation;
      const fits = compilePattern(pattern);
      refuseImpossible(request, fixedPartOf(pattern));
      const expected = `a match for "${pattern}"`;
      return { expected, assess: ({ text }) => ({ holds: formsOf(text).some(fits) }) };
    }
    case 'text': {
      const { text, isNegated } = expectation;
      const sign = isNegated ? '!=' : '=';
      if (query) return queryCheck(request, query, [{ sign, digits: text, unit: '' }]);
      refuseImpossible(request, text);
      return isNegated ? anythingBut(text, request) : exactly(text);
    }
    case 'number': {
      const { limits, reads } = expectation;
      if (reads !== undefined && query) {
        throw mistake(`${request.text} gives a number already. Leave out reads and its pattern.`);
      }
      if (reads !== undefined) refuseImpossible(request, fixedPartOf(reads));
      return query ? queryCheck(request, query, limits) : instrumentCheck(limits, reads);
    }
  }
}

/** Lists the texts that may match: the whole reply, with or without its line end, and each line. */
const formsOf = (reply: string): string[] => [withoutLineEnd(reply), reply, ...linesOf(reply)];

const exactly = (wanted: string): Check => ({
  expected: quote(wanted),
  assess: ({ text }) => ({ holds: formsOf(text).includes(wanted) }),
});

/**
 * Makes the check for `!=` on text. Padding, control bytes or a prompt do not make a reply differ,
 * and a reply that is only a blank, an echo or a prompt fails, because it proves nothing.
 */
const anythingBut = (unwanted: string, request: Request): Check => ({
  expected: `anything but ${quote(unwanted)}`,
  assess({ text }) {
    if (!isAnswer(text, request.text)) {
      const why = 'A blank, an echo or a prompt is no answer. To expect one, write it after =.';
      return { holds: false, why };
    }
    const forms = formsOf(text).flatMap((form) => {
      const bare = form.replace(/\p{Cc}/gu, '');
      return [form.trim(), withoutPrompt(form) || form, withoutPrompt(bare) || bare];
    });
    return { holds: !forms.includes(unwanted.trim()) };
  },
});

const fixedPartOf = (pattern: string): string =>
  piecesOf(pattern)
    .flatMap((piece) => (piece === '*' ? [] : characterOf(piece)))
    .join('');

function refuseImpossible({ pipe, reports }: Request, text: string): void {
  const character = /[\0\u0100-\u{10ffff}]/u.exec(text)?.[0];
  if (character) {
    throw mistake(
      `No reply can hold ${nameCharacter(character)}. Write the bytes that the log shows for it, as in \\xEA.`,
    );
  }
  const most = pipe === 'device' ? (reports[0]?.length ?? 0) - 1 : Infinity;
  if (text.length > most) {
    throw mistake(`A reply from this unit has at most ${most} characters. Shorten the text.`);
  }
}
