// The one place where a reply becomes readings. Nothing above it parses a reply again.
import { NO_NUMBER, quantityOf, type Quantity } from './quantity';
import type { Request } from './request';
import { formatNumber, type Query, type Signal, type SignalValue } from './row';
import { stepOf } from './rows/analog';
import { linesOf } from './rs232';

export interface Reading extends Quantity {
  /** A signal's id, or for an instrument the text that asked it. */
  channel: string;
  /** Present when the model's row says what was read. */
  signal?: Signal;
  /** For an analog input: the volts of one count. */
  step?: number;
  /** When it came, in ms since 1970. */
  time: number;
}

/** All that one reply says. */
export interface Readout {
  /** One for each signal that a known query reads, or else for each line but an echo. */
  readings: readonly Reading[];
  /** The reply as one good number, if it is that: 8 for the bits 1000, an analog input's count. */
  number?: number;
  /** In words, for a known query. */
  meaning?: string;
}

/** Undefined when the text is not a reply that this query can have. */
export function readAnswer(query: Query, text: string, time: number): Readout | undefined {
  const number = parseInt(text, query.radix);
  if (!(number >= 0 && number <= query.max) || formatNumber(number, query) !== text) return;
  const quality = query.isOverRange?.(number) ? 'over-range' : 'good';
  const [values, unit] = [query.values(number), query.range ? 'V' : ''];
  const step = query.range && stepOf(query.range);
  return {
    readings: query.reads.map((signal, i) => {
      return { channel: signal.id, signal, value: values[i] ?? NaN, unit, step, quality, time };
    }),
    number: quality === 'good' ? number : undefined,
    meaning: query.meaning(number),
  };
}

/** Reads text that no row describes. Half a reply could pass for a number that was never sent. */
export function readText(
  { text, complete }: { text: string; complete: boolean },
  time: number,
  request?: Pick<Request, 'text' | 'pick'>,
): Readout {
  const channel = request?.text.trim() ?? '';
  const lines = withoutEcho(linesOf(text), linesOf(channel));
  const found = complete ? lines.flatMap((line) => request?.pick?.(line) ?? quantityOf(line)) : [];
  const readings = (found.length > 0 ? found : [NO_NUMBER]).map((quantity) => {
    return { ...quantity, channel, time };
  });
  const [only, another] = readings.filter(
    ({ quality, isFailed }) => quality === 'good' || isFailed,
  );
  return { readings, number: only?.quality === 'good' && !another ? only.value : undefined };
}

/** A reply that is all echo is left whole: it is what a loop-back plug gives. */
function withoutEcho(lines: string[], sent: readonly string[]): string[] {
  const isEchoed = sent.every((line, i) => line.trim() === lines[i]?.trim());
  return isEchoed && lines.length > sent.length ? lines.slice(sent.length) : lines;
}

export const signalValuesOf = (readout: Readout | undefined): SignalValue[] =>
  readout?.readings.flatMap(({ signal, value }) => (signal ? [[signal, value] as const] : [])) ??
  [];
