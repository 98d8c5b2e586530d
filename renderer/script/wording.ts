import type { LineOutcome } from '../../preload/contract';
import { formatCount } from '../shared/format';
import type { LineMark } from './editor/marks';

/**
 * Words the note beside a line. The detail comes from a single run of the line, so after several
 * runs it is labelled "Last". A failure's detail is left to the list of failures.
 */
function noteOf({ detail, runs, passes = 0, failures = 0, overruns }: LineOutcome): string {
  if (runs < 2) return failures > 0 ? 'Failed' : detail;
  if (overruns !== undefined) return `${formatCount(runs)} rounds, ${detail}`;
  const counts =
    passes + failures > 0
      ? `${formatCount(passes)} passed, ${formatCount(failures)} failed`
      : `${formatCount(runs)} times`;
  return detail && failures === 0 ? `${counts}. Last: ${detail}` : counts;
}

export function markOf(outcome: LineOutcome): LineMark {
  const { line, status, failures, detail } = outcome;
  return { line, kind: status, note: noteOf(outcome), tip: failures ? detail : undefined };
}

/** Formats a time as a stopwatch does: 0:07, 12:30, 8:05:00. */
export function formatElapsed(ms: number): string {
  const seconds = Math.floor(ms / 1000);
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const pad = (number: number): string => String(number).padStart(2, '0');
  return `${hours ? `${hours}:${pad(minutes)}` : minutes}:${pad(seconds % 60)}`;
}

/** Formats how long a run took: "3.2 s", or from a minute on as a stopwatch does. */
export const formatTook = (ms: number): string =>
  ms < 60_000 ? `${(ms / 1000).toFixed(1)} s` : formatElapsed(ms);

export function formatBytes(bytes: number): string {
  if (bytes >= 1e9) return `${Number((bytes / 1e9).toFixed(1))} GB`;
  return bytes >= 1e6 ? `${Math.round(bytes / 1e6)} MB` : `${Math.round(bytes / 1e3)} kB`;
}
