import * as v from 'valibot';

type Path = readonly v.IssuePathItem[];

/**
 * Removes as little as possible from `input` to make it fit the schema, and names the bad values. A
 * value whose name matches `indivisible.value` is removed whole if any part of it is bad. An
 * unknown key is removed alone, unless it matches `indivisible.misspeltKey`, which makes it a bad
 * part.
 */
export function keepValid<Schema extends v.GenericSchema>(
  schema: Schema,
  input: object,
  indivisible: { value: RegExp; misspeltKey: RegExp },
): { output: v.InferOutput<Schema>; badKeys: string[] } {
  const badKeys = new Set<string>();
  for (;;) {
    const result = v.safeParse(schema, input);
    if (result.success) return { output: result.output, badKeys: [...badKeys] };
    const removals = result.issues.map(({ path, expected, type }) => {
      const steps: Path = path ?? [];
      badKeys.add(nameOf(steps));
      const isUnknownKey = type === 'strict_object' && expected === 'never';
      const isHarmless = isUnknownKey && !indivisible.misspeltKey.test(String(steps.at(-1)?.key));
      return removalFor(steps, isHarmless ? undefined : indivisible.value);
    });
    remove(removals);
  }
}

/**
 * Picks what to remove for one fault. If a required key is missing, that is the object around it.
 */
function removalFor(path: Path, indivisible: RegExp | undefined): v.IssuePathItem {
  const step =
    path.find((_, i) => indivisible?.test(nameOf(path.slice(0, i + 1)))) ??
    path.findLast(({ value }) => value !== undefined);
  if (!step) throw new Error('The schema requires a key that has no default.');
  return step;
}

/** Lists are closed up only after all the deletions, so that no index shifts in between. */
function remove(steps: readonly v.IssuePathItem[]): void {
  for (const { input, key } of steps) Reflect.deleteProperty(input as object, String(key));
  for (const { input } of steps) {
    if (Array.isArray(input)) input.splice(0, Infinity, ...Object.values<unknown>(input));
  }
}

/** Names a path for the user, as in `savedCommands #2.name`, counting from 1. */
function nameOf(path: Path): string {
  const steps = path.map(({ key }) =>
    typeof key === 'number' ? ` #${key + 1}` : `.${String(key)}`,
  );
  return steps.join('').slice(1);
}
