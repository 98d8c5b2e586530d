/**
 * Formats a time as "2026-03-09 14:05:07.250" in the local zone. Spreadsheets read it as a date.
 */
export function localTime(time: number): string {
  const shifted = time - new Date(time).getTimezoneOffset() * 60_000;
  return new Date(shifted).toISOString().slice(0, -1).replace('T', ' ');
}
