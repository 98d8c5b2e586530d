import * as v from 'valibot';

export interface Channel<Schema extends v.GenericSchema, Answer> {
  schema: Schema;
  /** After an action the window is sent the new state at once; a query changes nothing. */
  kind: 'action' | 'query';
  /** Never set: it only carries the type. */
  answer?: Answer;
}

export const channel =
  <Answer>(kind: 'action' | 'query') =>
  <Entries extends v.ObjectEntries>(
    entries: Entries,
  ): Channel<v.StrictObjectSchema<Entries, undefined>, Answer> => ({
    kind,
    schema: v.strictObject(entries),
  });

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- an action answers nothing
export const action = channel<void>('action');

export const whole = (min: number, max = Number.MAX_SAFE_INTEGER): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));

export const text = v.string();
/** A request names its unit, so that picking another cannot redirect it. */
export const unitId = whole(0);
export const productId = whole(0, 0xffff);

/** A failure, worded for the user: its cause, then the next step. */
export interface Problem {
  code: string;
  message: string;
  /** Shell commands that put it right. */
  remedy?: string;
  /** Present if it describes a state that can change: see `AppState.problems`. */
  id?: number;
}

/** An exception would lose its fields on the way, so a failure is a value. */
export type Result<Value> = { ok: true; value: Value } | { ok: false; problem: Problem };
