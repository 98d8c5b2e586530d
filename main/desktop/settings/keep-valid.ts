import * as v from 'valibot';

type Path = readonly v.IssuePathItem[];

/**
 * Takes out of `input` the least that makes it fit the schema, and names the bad values. A value
 * whose name matches `indivisible.value` goes whole if anything in it is bad, though a key that is
 * merely unknown costs only itself unless it matches `indivisible.misspeltKey`.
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
    const costs = result.issues.map(({ path, expected, type }) => {
      const steps: Path = path ?? [];
      badKeys.add(nameOf(steps));
      const isUnknownKey = type === 'strict_object' && expected === 'never';
      const isHarmless = isUnknownKey && !indivisible.misspeltKey.test(String(steps.at(-1)?.key));
      return costOf(steps, isHarmless ? undefined : indivisible.value);
    });
    remove(costs);
  }
}

/** A key that is required and missing costs the object that should have had it. */
function costOf(path: Path, indivisible: RegExp | undefined): v.IssuePathItem {
  const step =
    path.find((_, i) => indivisible?.test(nameOf(path.slice(0, i + 1)))) ??
    path.findLast(({ value }) => value !== undefined);
  if (!step) throw new Error('The schema requires a key that has no default.');
  return step;
}

/** Lists close up afterwards, so that each index still means the entry that it did. */
function remove(steps: readonly v.IssuePathItem[]): void {
  for (const { input, key } of steps) Reflect.deleteProperty(input as object, String(key));
  for (const { input } of steps) {
    if (Array.isArray(input)) input.splice(0, Infinity, ...Object.values<unknown>(input));
  }
}

/** Such as `savedCommands #2.name`, counting from 1. */
function nameOf(path: Path): string {
  const steps = path.map(({ key }) =>
    typeof key === 'number' ? ` #${key + 1}` : `.${String(key)}`,
  );
  return steps.join('').slice(1);
}
