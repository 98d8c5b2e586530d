// The item is what a run tests: a board's serial number, say, which `ask item` takes from the operator.
import { compilePattern } from '../protocol/pattern';
import { nameCharacter } from '../protocol/text';
import { MAX_ITEM_LENGTH } from './limits';
import { mistake } from './scanner';
import type { Script } from './task';

interface ItemPrompt {
  question: string;
  /** What the item must match, as the script spells it. */
  pattern?: string;
}

/** The script's `ask item` step, if it has one. `isFirst` says that no other step comes before it. */
export function itemPromptOf({ steps }: Script): (ItemPrompt & { isFirst: boolean }) | undefined {
  for (const [index, { task }] of steps.entries()) {
    if (task.kind !== 'ask' || !task.isItem) continue;
    return { question: task.question, pattern: task.pattern, isFirst: index === 0 };
  }
  return undefined;
}

/** Gives the item without the spaces around it. Throws `invalid` for text that does not fit. */
export function checkItem(text: string, pattern: string | undefined): string {
  const item = text.trim();
  if (!item) throw mistake('The item is blank.');
  if (item.length > MAX_ITEM_LENGTH) {
    throw mistake(`An item has at most ${MAX_ITEM_LENGTH} characters.`);
  }
  // Two items that look the same in a report must be the same.
  const unseen = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u.exec(item)?.[0];
  if (unseen) throw mistake(`An item cannot hold ${nameCharacter(unseen)}.`);
  if (pattern === undefined || compilePattern(pattern)(item)) return item;
  throw mistake(`“${item}” does not match "${pattern}".`);
}
