import * as v from 'valibot';
import { PULSE_MS } from '../activities/single-pulse';
import { GAP_MS, TIMEOUT_MS } from '../connection/connection';
import { AduError } from '../problem';
import { TERMINATORS, type Terminator } from '../protocol/rs232';
import { WAIT_SECONDS } from '../unit/open-when-free';

// Checks the library's arguments at run time. A caller in plain JavaScript has no compiler, and a
// misspelt `serial` must not open another unit.

const ms = ({ min, max }: { min: number; max: number }): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(min), v.maxValue(max));
const flag = v.optional(v.boolean());
const model = v.optional(v.pipe(v.union([v.string(), v.number()]), v.transform(String)));

export const listOptions = v.strictObject({ simulate: flag });
export const openOptions = v.strictObject({
  serial: v.optional(v.string()),
  product: model,
  like: model,
  timeoutMs: v.optional(ms(TIMEOUT_MS), TIMEOUT_MS.default),
  gapMs: v.optional(ms(GAP_MS), GAP_MS.default),
  waitMs: v.optional(ms({ min: 0, max: Infinity }), WAIT_SECONDS * 1000),
  simulate: flag,
});
export const sendOptions = v.strictObject({ raw: flag });
export const rs232Options = v.strictObject({
  terminator: v.optional(v.picklist(Object.keys(TERMINATORS) as Terminator[]), 'CR'),
  lines: v.optional(v.number()),
  escapes: flag,
});

/** Gives the options with their defaults, or throws an `invalid` error that names the bad one. */
export function checkOptions<Schema extends v.GenericSchema>(
  schema: Schema,
  options: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, options ?? {});
  if (result.success) return result.output;
  const [{ path, expected, received }] = result.issues;
  const key = path?.[0].key as string | undefined;
  if (key === undefined)
    throw new AduError('invalid', `The options are an object, not ${received}.`);
  const fault =
    expected === 'never' ? 'does not exist' : `must be ${expected ?? ''}, not ${received}`;
  throw new AduError('invalid', `The option ${key} ${fault}.`);
}

/**
 * When `close` is used as a listener or a callback, its argument is not options, and is ignored. An
 * object with a key like "off" is checked, though, because a misspelt `allOff` must not silently
 * leave the relays closed. Throws `invalid`.
 */
export function checkCloseOptions(options: unknown): { allOff?: boolean } {
  const isMeant = Object.keys(options ?? {}).some((key) => /off/i.test(key));
  return isMeant ? checkOptions(v.strictObject({ allOff: flag }), options) : {};
}

export function checkText(text: unknown): string {
  if (typeof text === 'string') return text;
  throw new AduError('invalid', `The text to send must be a string, not ${typeof text}.`);
}

export function checkPulse(relay: unknown, time: unknown): { relay: string; ms: number } {
  if (typeof relay === 'string' && v.is(ms(PULSE_MS), time)) {
    return { relay: relay.trim().toUpperCase(), ms: time };
  }
  throw new AduError(
    'invalid',
    `pulse takes a relay and from ${PULSE_MS.min} to ${PULSE_MS.max} ms, as in pulse('K0', 500).`,
  );
}
