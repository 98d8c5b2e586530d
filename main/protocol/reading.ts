// The one place where a reply becomes readings. Nothing above it parses a reply again.
import {
  looksLikeReading,
  NO_NUMBER,
  quantityOf,
  unclearQuantity,
  type Quantity,
} from './quantity';
import type { Request } from './request';
import { formatNumber, type Query, type Signal, type SignalValue } from './row';
import { stepOf } from './rows/analog';
import { linesOf } from './rs232';

const UTF8_MINUS = '\xe2\x88\x92';
const [XON, XOFF] = ['\x11', '\x13'];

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
  const lines = linesOf(text.replaceAll(UTF8_MINUS, '-'));
  const rest = withoutEcho(lines, channel);
  // A reply that is all echo is left whole: it is what a loop-back plug gives.
  const read = complete ? (rest.length > 0 ? rest : lines) : [];
  const found = read.flatMap((line) => quantitiesOf(line, request?.pick));
  const readings = (found.length > 0 ? found : [NO_NUMBER]).map((quantity) => {
    return { ...quantity, channel, time };
  });
  const [only, another] = readings.filter(
    ({ quality, isFailed, mayBeHex }) => quality === 'good' || (isFailed ?? mayBeHex),
  );
  return { readings, number: only?.quality === 'good' && !another ? only.value : undefined };
}

/** A line with no number is passed over, unless it looks like a reading, or has one behind a prompt. */
function quantitiesOf(line: string, pick: Request['pick']): Quantity[] {
  const rest = withoutPrompt(line);
  const found = pick ? pick(line) : [quantityOf(line)].filter((it) => it !== NO_NUMBER);
  if (found.length > 0) return found;
  const isReading = pick ? rest && pick(rest).length > 0 : [line, rest].some(looksLikeReading);
  if (isReading) return [unclearQuantity(line)];
  return pick ? [] : [NO_NUMBER];
}

/** A prompt can stand before an echo or an answer, on the same line. */
export const withoutPrompt = (line: string): string =>
  line.trim().replace(/^(?![+-]?\.?\d)(?:[^\s<]* ?>|\S*[@~]\S*[$#]|[$#%:*?]$)\s*/, '');

/** An instrument that echoes begins with that, and repeats each line that it was sent. */
function withoutEcho(lines: readonly string[], sent: string): readonly string[] {
  const awaited = linesOf(sent).map((line) => line.trim());
  const isEcho = (line: string): boolean =>
    [line.trim(), withoutPrompt(line), line.replace(/[\s>]+$/, '')].some((it) => it === awaited[0]);
  const first = lines.find((line) => isEcho(line) || withoutPrompt(line));
  if (first === undefined || !isEcho(first)) return lines;
  return lines.filter((line) => !(isEcho(line) && awaited.shift() !== undefined));
}

/** Whether a reply holds more than the echo of what was sent, prompts, flow control and blank lines. */
export const isAnswer = (text: string, sent: string): boolean =>
  withoutEcho(linesOf(text.replaceAll(XON, '').replaceAll(XOFF, '')), sent).some(withoutPrompt);

export const signalValuesOf = (readout: Readout | undefined): SignalValue[] =>
  readout?.readings.flatMap(({ signal, value }) => (signal ? [[signal, value] as const] : [])) ??
  [];
