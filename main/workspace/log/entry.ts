import type { Origin, Reply, Traffic } from '../../connection/exchange';
import { readText, type Readout } from '../../protocol/reading';
import { toHex, type Pipe } from '../../protocol/hid-reports';
import type { Request } from '../../protocol/request';
import { garbleHint } from '../../protocol/rs232';
import { showControls } from '../../protocol/text';

export interface LogEntry {
  time: number;
  /** A `break` stands between an earlier log and the next. */
  kind: Traffic['kind'] | 'note' | 'break';
  pipe?: Pipe;
  origin?: Origin;
  /** The text as it crossed the wire, with one character for each byte. */
  text: string;
  /** For sent RS232 text, the number of lines expected in its reply, if that was set. */
  lines?: number;
  /** The text that was sent, if this entry is its reply or the lack of one. */
  query?: string;
  meaning: string;
  isFault: boolean;
  roundTripMs?: number;
  /** The reply's value, if it is one good number. The text alone cannot tell: 1000 may mean 8. */
  number?: number;
  /** The raw reports, or their hex once `hexOf` has made it. Read this through `hexOf`. */
  reports: string | readonly Uint8Array[];
  /** The entry is from an earlier log, and was read back from disk. */
  isEarlier?: boolean;
}

export const INCOMPLETE = 'Incomplete: it stopped before its end';

export function noteEntry(meaning: string, isFault: boolean): LogEntry {
  return { time: Date.now(), kind: 'note', text: '', meaning, isFault, reports: '' };
}

export function trafficEntry(traffic: Traffic): LogEntry {
  const { time, kind, text } = traffic;
  const reply = 'reply' in traffic ? traffic.reply : undefined;
  const exchange = 'exchange' in traffic ? traffic.exchange : undefined;
  return {
    time,
    kind,
    pipe: 'pipe' in traffic ? traffic.pipe : exchange?.request.pipe,
    origin: exchange?.origin,
    text,
    lines: kind === 'sent' ? exchange?.request.lines : undefined,
    query: kind === 'sent' || kind === 'unsent' ? undefined : exchange?.request.text,
    meaning: explain(traffic),
    isFault: isFault(traffic),
    roundTripMs: reply?.roundTripMs,
    number: (reply ?? readUnasked(traffic))?.number,
    reports: traffic.reports,
  };
}

/** Reads numbers from unasked RS232 text. Device pipe digits mean nothing without their query. */
const readUnasked = (traffic: Traffic): Readout | undefined =>
  traffic.kind === 'unasked' && traffic.pipe === 'rs232'
    ? readText(traffic, traffic.time)
    : undefined;

/**
 * The reports in hex, separated by bars. This is made on demand, so that no command waits for it.
 */
export function hexOf(entry: LogEntry): string {
  if (typeof entry.reports !== 'string') entry.reports = entry.reports.map(toHex).join(' | ');
  return entry.reports;
}

const sentence = (...parts: string[]): string => parts.filter(Boolean).join('. ');

export function meaningOf({ text, complete, meaning, isEndless }: Reply, request: Request): string {
  const hint = garbleHint(text, request);
  if (!complete) return sentence(hint, INCOMPLETE);
  return sentence(
    hint,
    isEndless ? 'It did not stop; the rest is logged as unasked' : (meaning ?? ''),
  );
}

function isFault(traffic: Traffic): boolean {
  if (traffic.kind === 'reply') return !traffic.reply.complete;
  if (traffic.kind === 'unanswered') return traffic.exchange.request.reply === 'required';
  return traffic.kind !== 'sent';
}

function explain(traffic: Traffic): string {
  switch (traffic.kind) {
    case 'sent': {
      const { command, pipe } = traffic.exchange.request;
      return command?.description ?? (pipe === 'device' ? 'Not in the reference' : '');
    }
    case 'unsent':
      return 'Cut off: it may or may not have reached the unit';
    case 'reply':
      return meaningOf(traffic.reply, traffic.exchange.request);
    case 'late':
      return sentence(
        `Late reply to ${showControls(traffic.exchange.request.text)}`,
        meaningOf(traffic.reply, traffic.exchange.request),
      );
    case 'misfit':
      return `Not a valid reply to ${traffic.exchange.request.text}`;
    case 'unanswered':
      return traffic.explanation;
    case 'stale':
    case 'unasked': {
      if (!traffic.pipe) return `Unknown report id ${traffic.reports[0]?.[0] ?? ''}`.trim();
      const source =
        traffic.kind === 'stale' ? 'Old data, from before connecting' : 'Arrived unasked';
      const hint = garbleHint(traffic.text, { pipe: traffic.pipe, text: '' });
      return sentence(source, hint, traffic.complete ? '' : INCOMPLETE);
    }
  }
}
