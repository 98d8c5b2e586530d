import { requireProductId } from '../unit/selector';
import { AduError } from '../problem';
import { assumedModel, MODELS } from '../protocol/models';
import { referenceCaveat, referenceOf, type ReferenceEntry } from '../protocol/reference';
import { alignColumns, listOf } from '../protocol/text';
import type { CommonOptions, Context } from './context';
import { EXIT } from './exit-codes';

/** `aductl commands`: prints a model's command reference. */
export function commands(
  { terminal }: Context,
  name: string,
  options: CommonOptions & { like?: string },
): number {
  const productId = requireProductId(name);
  const like = options.like === undefined ? undefined : requireProductId(options.like);
  if (like === undefined && !MODELS.some(({ data }) => data.productId === productId)) {
    const names = MODELS.map((known) => known.name);
    const choice = listOf(names, 'or');
    throw new AduError('invalid', `The ADU${productId} is not known. Choose ${choice}.`);
  }

  const model = assumedModel(productId, like);
  const entries = referenceOf(model);
  if (options.json) {
    const { isComplete: complete, like } = model.data;
    const assumedLike = like && `ADU${like}`;
    const commands = entries.map(toJson);
    terminal.printJson({ model: `ADU${productId}`, complete, assumedLike, commands });
    return EXIT.done;
  }
  const rows = entries.flatMap(({ syntax, summary, range, reply, example }) => [
    [syntax, example === syntax ? summary : `${summary}, as in ${example}`],
    ...[range, reply && `reply: ${reply}`].filter(Boolean).map((detail) => ['', `  ${detail}`]),
  ]);
  for (const line of alignColumns(rows)) terminal.print(line);
  const caveat = referenceCaveat(model);
  if (caveat) terminal.print(caveat);
  return EXIT.done;
}

function toJson({ syntax, group, summary, range, reply, example }: ReferenceEntry): object {
  return { syntax, group, summary, range: range || null, reply: reply || null, example };
}
