import { AduError } from '../problem';
import { unescape } from '../protocol/escapes';
import { nameCharacter } from '../protocol/text';
import { CODE } from './grammar';

export const mistake = (message: string): AduError => new AduError('invalid', message);

/** Restores the plain quotes, dashes and spaces that word processors and web pages replace. */
export function toPlainPunctuation(line: string): string {
  return line
    .replace(/\p{Cf}/gu, '')
    .replace(/\p{Zs}/gu, ' ')
    .replace(/[“”„‟«»″]/g, '"')
    .replace(/[‘’]/g, "'")
    .replace(/[‐‑–−]/g, '-')
    .replaceAll('…', '...');
}

/** Reads one line of a script from left to right. */
export class Scanner {
  /** The line without its comment. */
  readonly source: string;
  #rest: string;

  constructor(line: string) {
    const code = CODE.exec(toPlainPunctuation(line))?.[0] ?? '';
    this.source = this.#rest = code.trim();
  }

  get isAtEnd(): boolean {
    return this.#rest === '';
  }

  /** Moves past `pattern`, which starts with ^, if it comes next. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    const match = pattern.exec(this.#rest) ?? undefined;
    if (match) this.#rest = this.#rest.slice(match[0].length).trimStart();
    return match;
  }

  /** Cuts off `pattern`, which ends with $, if the line ends with it. */
  takeLast(pattern: RegExp): RegExpExecArray | undefined {
    const match = pattern.exec(this.#rest) ?? undefined;
    if (match) this.#rest = this.#rest.slice(0, match.index).trimEnd();
    return match;
  }

  peek(pattern: RegExp): string | undefined {
    return pattern.exec(this.#rest)?.[0];
  }

  /** Takes one word as it stands, or quoted text with its escapes read. */
  text(): { text: string; isQuoted: boolean } | undefined {
    const quoted = this.quoted();
    const text = quoted === undefined ? this.word() : unescape(quoted);
    return text === undefined ? undefined : { text, isQuoted: quoted !== undefined };
  }

  word(): string | undefined {
    return this.take(/^[^\s="]+/)?.[0];
  }

  /** Takes the text between double quotes, and leaves its escapes unread. */
  quoted(): string | undefined {
    if (!this.#rest.startsWith('"')) return;
    const text = this.take(/^"((?:[^"\\]|\\.)*)"/)?.[1];
    if (text === undefined) throw mistake('The closing quote is missing. Add it.');
    return text;
  }

  /** Throws unless the line ends here. `advice` says what may stand here instead. */
  expectEnd(advice: string): void {
    if (this.isAtEnd) return;
    const unseen = /[^\P{C}\t]/u.exec(this.#rest)?.[0];
    const shown = this.#rest.length > 40 ? `${this.#rest.slice(0, 40)}…` : this.#rest;
    throw mistake(`${unseen ? nameCharacter(unseen) : `“${shown}”`} is not expected. ${advice}`);
  }
}
