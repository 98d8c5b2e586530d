// An item is what a run tests. `ask item` gets its name, such as a board's serial number.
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

/** Finds the script's `ask item` step. `isFirst` says that no other step comes before it. */
export function itemPromptOf({ steps }: Script): (ItemPrompt & { isFirst: boolean }) | undefined {
  for (const [index, { task }] of steps.entries()) {
    if (task.kind !== 'ask' || !task.isItem) continue;
    return { question: task.question, pattern: task.pattern, isFirst: index === 0 };
  }
  return undefined;
}

/** Trims an item's name, and throws `invalid` if it is unusable or does not match the pattern. */
export function checkItem(text: string, pattern: string | undefined): string {
  const item = text.trim();
  if (!item) throw mistake('The item is blank.');
  if (item.length > MAX_ITEM_LENGTH) {
    throw mistake(`An item has at most ${MAX_ITEM_LENGTH} characters.`);
  }
  // Invisible characters are refused, so that items that look the same in a report are the same.
  const unseen = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u.exec(item)?.[0];
  if (unseen) throw mistake(`An item cannot hold ${nameCharacter(unseen)}.`);
  if (pattern === undefined || compilePattern(pattern)(item)) return item;
  throw mistake(`“${item}” does not match "${pattern}".`);
}
