// Turns a reply into readings. This is the only place where that is done, so checks, the Panel,
// reports and the library all agree on what a reply said.
//
// A reading is one value with its channel, unit, time and quality. The reply to a known query must
// have exactly the shape in the model's table, and gives a reading for each signal (`readAnswer`).
// Any other reply is free text, read line by line after its echo is dropped (`readText`). A line
// of plain text, such as a prompt, is ignored. But an overload ("OL"), or a line that looks like a
// measurement and cannot be read, gives a failed reading, which fails every number check. That
// keeps a bad value from hiding beside a good one.
//
// For example, a meter is sent "MEAS?" and answers with the lines "MEAS?", "4.95 V" and ">". The
// echo is dropped, "4.95 V" is a good reading, and ">" has no number, so the reply's `number` is
// 4.95. With a further line "OL" there is also a reading over range, and the reply has no `number`.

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
  /** The signal's id or, for an instrument, the text that was sent to it. */
  channel: string;
  /** The signal that was read, if the query is in the model's table. */
  signal?: Signal;
  /** The volts of one count, if this is an analog input. */
  step?: number;
  /** When the reply came, in ms since 1970. */
  time: number;
}

/** All that one reply says. */
export interface Readout {
  /** A known query gives a reading for each signal. Free text gives them line by line. */
  readings: readonly Reading[];
  /** The reply's value if it is one good number: 8 for the bits 1000, or an analog count. */
  number?: number;
  /** The reply in words, if the query is a known one. */
  meaning?: string;
}

/** Reads the reply to a known query. Gives undefined if the text has the wrong shape for it. */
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

/** Reads free text. An incomplete reply gives no number, as "12" could be the start of "125". */
export function readText(
  { text, complete }: { text: string; complete: boolean },
  time: number,
  request?: Pick<Request, 'text' | 'pick'>,
): Readout {
  const channel = request?.text.trim() ?? '';
  const lines = linesOf(text.replaceAll(UTF8_MINUS, '-'));
  const rest = withoutEcho(lines, channel);
  // A reply that is only an echo is read as it is, because that is what a loop-back plug gives.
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

/** Reads one line. If it has no usable number but resembles a reading, it is marked unclear. */
function quantitiesOf(line: string, pick: Request['pick']): Quantity[] {
  const rest = withoutPrompt(line);
  const found = pick ? pick(line) : [quantityOf(line)].filter((it) => it !== NO_NUMBER);
  if (found.length > 0) return found;
  const isReading = pick ? rest && pick(rest).length > 0 : [line, rest].some(looksLikeReading);
  if (isReading) return [unclearQuantity(line)];
  return pick ? [] : [NO_NUMBER];
}

/** Strips a prompt, which can stand before an echo or an answer on the same line. */
export const withoutPrompt = (line: string): string =>
  line.trim().replace(/^(?![+-]?\.?\d)(?:[^\s<]* ?>|\S*[@~]\S*[$#]|[$#%:*?]$)\s*/, '');

/** Drops the echo of each line that was sent, but only if the reply begins with an echo. */
function withoutEcho(lines: readonly string[], sent: string): readonly string[] {
  const awaited = linesOf(sent).map((line) => line.trim());
  const isEcho = (line: string): boolean =>
    [line.trim(), withoutPrompt(line), line.replace(/[\s>]+$/, '')].some((it) => it === awaited[0]);
  const first = lines.find((line) => isEcho(line) || withoutPrompt(line));
  if (first === undefined || !isEcho(first)) return lines;
  return lines.filter((line) => !(isEcho(line) && awaited.shift() !== undefined));
}

/** Whether a reply has more than an echo of `sent`, prompts, flow control and blank lines. */
export const isAnswer = (text: string, sent: string): boolean =>
  withoutEcho(linesOf(text.replaceAll(XON, '').replaceAll(XOFF, '')), sent).some(withoutPrompt);

export const signalValuesOf = (readout: Readout | undefined): SignalValue[] =>
  readout?.readings.flatMap(({ signal, value }) => (signal ? [[signal, value] as const] : [])) ??
  [];
