import { encodeReport, payloadText, type Pipe } from './hid-reports';

/** The most characters in one message, either way, its terminator included. */
export const RS232_LIMIT = 40;

export const TERMINATORS = { CR: '\r', LF: '\n', CRLF: '\r\n', none: '' } as const;
export type Terminator = keyof typeof TERMINATORS;

export const MAX_REPLY_LINES = 1000;

export const withoutLineEnd = (text: string): string => text.replace(/[\r\n]+$/, '');

/** Splits text into lines without their ends, and drops the empty ones. */
export const linesOf = (text: string): string[] => text.match(/[^\r\n]+/g) ?? [];

export const terminatorOf = (text: string): Terminator =>
  (['CRLF', 'CR', 'LF'] as const).find((name) => text.endsWith(TERMINATORS[name])) ?? 'none';

/** Besides ASCII, instruments send °, ±, µ, some UTF-8, and STX, ETX, ACK and NAK. */
// eslint-disable-next-line no-control-regex -- they are what it looks for
const READABLE = /[\xC2\xC3\xCE][\x80-\xBF]|\xE2[\x80-\xBF]{2}|[ -~\t\r\n°±µ\x02\x03\x06\x15]/g;
const countUnreadable = (text: string): number => text.replace(READABLE, '').length;

/** Gives advice if an RS232 reply is largely noise, unless what was sent was binary too. */
export function garbleHint(reply: string, sent: { pipe?: Pipe; text: string }): string {
  if (sent.pipe !== 'rs232') return '';
  const isGarbled = countUnreadable(reply) * 3 > withoutLineEnd(reply).length;
  return isGarbled && countUnreadable(sent.text) === 0 ? 'Looks garbled: check the baud rate' : '';
}

/** Adds a closing NUL to the text, and cuts it into reports. */
export function frameRs232(text: string, reportSize: number): Uint8Array[] {
  const closed = `${text}\0`;
  const pieceSize = reportSize - 1;
  const reports: Uint8Array[] = [];
  for (let start = 0; start < closed.length; start += pieceSize) {
    reports.push(encodeReport('rs232', closed.slice(start, start + pieceSize), reportSize));
  }
  return reports;
}

export interface AssembledMessage {
  text: string;
  reports: Uint8Array[];
  complete: boolean;
}

/** Joins RS232 reports into messages, which end at a NUL or at the length limit. */
export class Rs232Assembler {
  #text = '';
  #reports: Uint8Array[] = [];

  get isMidMessage(): boolean {
    return this.#text !== '';
  }

  /** A unit may send no closing NUL after a reply that fills its last report. */
  get looksFinished(): boolean {
    return /[\r\n]$/.test(this.#text);
  }

  push(report: Uint8Array): AssembledMessage[] {
    const piece = payloadText(report);
    if (piece === '' && !this.isMidMessage) return [];
    this.#text += piece;
    this.#reports.push(report);

    const messages: AssembledMessage[] = [];
    while (this.#text.length >= RS232_LIMIT) {
      const overflow = this.#text.slice(RS232_LIMIT);
      messages.push({
        text: this.#text.slice(0, RS232_LIMIT),
        reports: this.#reports,
        complete: true,
      });
      this.#text = overflow;
      this.#reports = overflow ? [report] : [];
    }
    const hasNul = piece.length < report.length - 1;
    if (hasNul && this.isMidMessage) messages.push(this.#take(true));
    return messages;
  }

  /** Gives up waiting for the rest of the message. */
  flush(): AssembledMessage | undefined {
    return this.isMidMessage ? this.#take(this.looksFinished) : undefined;
  }

  #take(complete: boolean): AssembledMessage {
    const message = { text: this.#text, reports: this.#reports, complete };
    this.#text = '';
    this.#reports = [];
    return message;
  }
}
