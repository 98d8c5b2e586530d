import { AduError } from '../../problem';

/** Reads a time as typed in a field. Throws `invalid`. */
export function parseMilliseconds(
  text: string,
  what: string,
  { min, max }: { min: number; max: number },
): number {
  const ms = Number(/^\s*(\d+)\s*(?:ms)?\s*$/i.exec(text)?.[1]);
  if (ms >= min && ms <= max) return ms;
  throw new AduError(
    'invalid',
    `${what} must be a whole number of milliseconds, from ${min} to ${max}.`,
  );
}
