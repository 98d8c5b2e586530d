// The building blocks from which the contract's other files declare their IPC channels.

import * as v from 'valibot';

export interface Channel<Schema extends v.GenericSchema, Answer> {
  schema: Schema;
  /** After an action the window is sent the new state at once; a query changes nothing. */
  kind: 'action' | 'query';
  /** This field is never set. It only carries the answer's type. */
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
/** Each request names its unit, so that picking another unit cannot redirect the request. */
export const unitId = whole(0);
export const productId = whole(0, 0xffff);

/** A failure, worded for the user: its cause, then the next step. */
export interface Problem {
  code: string;
  message: string;
  /** Shell commands that fix the cause. */
  remedy?: string;
  /** A problem has an id if it describes a state that can change. See `AppState.problems`. */
  id?: number;
}

/** A failure is returned as a value, because an exception would lose its fields over IPC. */
export type Result<Value> = { ok: true; value: Value } | { ok: false; problem: Problem };
