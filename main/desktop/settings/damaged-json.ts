/** Stands for a value that could not be read. No schema accepts it, so its key is reported too. */
const UNREADABLE = Symbol('unreadable');

// A token is a comment, a string (even an unclosed one), a punctuation mark, a word or a line end.
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"[^"\\\n]*(?:\\[^\n][^"\\\n]*)*"?|[{}[\],:]|[^\s{}[\],:"]+|[^ \t]/g;

interface Token {
  text: string;
  line: number;
}

/**
 * Reads what it can of JSON that was edited by hand or cut short. It guesses no value, whereas
 * jsonc-parser and jsonrepair complete a cut one, and lose what follows some missing marks.
 */
export function parseDamagedJson(text: string): {
  value: unknown;
  badLines: number[];
  repeatedKeys: string[];
} {
  const reader = new Reader(text);
  const value = reader.document();
  const badLines = [...reader.badLines].sort((a, b) => a - b);
  return { value, badLines, repeatedKeys: reader.repeatedKeys };
}

function parseOrGiveUp(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return UNREADABLE;
  }
}

class Reader {
  readonly badLines = new Set<number>();
  /** The keys that an object has twice. The last value given is the one that counts. */
  readonly repeatedKeys: string[] = [];
  readonly #tokens: Token[] = [];
  #position = 0;

  constructor(text: string) {
    let line = 1;
    for (const [token] of text.replace(/\r\r?\n?/g, '\n').matchAll(TOKEN)) {
      // JSON allows neither comments nor special spaces, such as a word processor inserts.
      if (/^(\/[/*]|[^\S\n])/.test(token)) this.badLines.add(line);
      else if (token !== '\n') this.#tokens.push({ text: token, line });
      line += token.split('\n').length - 1;
    }
  }

  document(): unknown {
    while (this.#peek() && this.#peek()?.text !== '{') this.#skipFault();
    const value = this.#value();
    if (this.#peek()) this.#skipFault();
    return value;
  }

  #value(): unknown {
    if (this.#take('[')) return this.#items(']', () => [this.#value()]);
    if (this.#take('{')) return this.#object();
    return this.#scalar();
  }

  #object(): object {
    const members = new Map<string, unknown>();
    for (const [key, value] of this.#items('}', () => this.#member())) {
      if (members.has(key)) this.repeatedKeys.push(key);
      members.set(key, value);
    }
    return Object.fromEntries(members);
  }

  #items<T>(closer: string, readItem: () => T[]): T[] {
    const items: T[] = [];
    while (this.#peek() && !this.#isAt('}', ']')) {
      if (this.#isAt(',')) {
        this.#skipFault();
        continue;
      }
      items.push(...readItem());
      // Every item but the last has a comma.
      if (this.#take(',') === this.#isAt('}', ']')) this.#fault();
    }
    if (!this.#take(closer)) this.#skipFault();
    return items;
  }

  #member(): [string, unknown][] {
    if (this.#peek(1)?.text !== ':') {
      this.#value();
      this.#fault();
      return [];
    }
    const key = parseOrGiveUp(this.#peek()?.text ?? '');
    this.#position += 2;
    if (typeof key !== 'string') this.#fault();
    const value = this.#value();
    // A number written as 10,000 must not be read as 10.
    const isSplit = typeof value === 'number' && /^\d/.test(this.#peek(1)?.text ?? '');
    return typeof key === 'string' ? [[key, isSplit ? UNREADABLE : value]] : [];
  }

  /** Reads up to the next comma, bracket or line end as one value, so that `1 000` is not 1. */
  #scalar(): unknown {
    const line = this.#peek()?.line;
    const words: string[] = [];
    for (let token; (token = this.#peek()) && token.line === line; this.#position++) {
      if (this.#isAt(',', '}', ']', '{', '[')) break;
      words.push(token.text);
    }
    // The last value of a file that was cut short may have been cut too.
    const value = this.#peek() ? parseOrGiveUp(words.join(' ')) : UNREADABLE;
    if (value === UNREADABLE) this.#fault();
    return value;
  }

  #peek(offset = 0): Token | undefined {
    return this.#tokens[this.#position + offset];
  }

  #isAt(...texts: string[]): boolean {
    return texts.includes(this.#peek()?.text ?? '');
  }

  #take(text: string): boolean {
    const isThere = this.#isAt(text);
    if (isThere) this.#position++;
    return isThere;
  }

  /** Blames the line of the token that was read last. */
  #fault(): void {
    this.badLines.add(this.#peek(-1)?.line ?? 1);
  }

  #skipFault(): void {
    if (this.#peek()) this.#position++;
    this.#fault();
  }
}
