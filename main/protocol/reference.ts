import type { Model } from './model';
import { describeShape, exampleOf } from './row';

/** A row in words, for the reference and for `aductl commands`. */
export interface ReferenceEntry {
  syntax: string;
  group: string;
  summary: string;
  /** The argument's range, which is empty for a command with no argument. */
  range: string;
  /** The reply's shape, which is empty for a command with no reply. */
  reply: string;
  example: string;
  exampleMeaning: string;
}

export function referenceOf(model: Model): ReferenceEntry[] {
  return model.data.rows.map((row) => {
    const example = exampleOf(row);
    const command = model.commands.get(example);
    return {
      syntax: row.syntax,
      group: row.group,
      summary: row.summary,
      range: row.argument?.range ?? '',
      reply: command?.query ? describeShape(command.query) : '',
      example,
      exampleMeaning: command?.description ?? '',
    };
  });
}

/** Gives the warning to show with a reference that is incomplete or only assumed. */
export function referenceCaveat(model: Model): string | undefined {
  const { productId, like, isComplete } = model.data;
  if (like !== undefined) {
    return `These are the commands of the ADU${like}. The ADU${productId} is only assumed to have them.`;
  }
  if (isComplete) return;
  const others = model.data.rows.length ? 'Other commands are' : 'Any command that fits is';
  return `The reference for the ${model.name} is incomplete. ${others} sent unchecked.`;
}
