import { AduError } from '../../problem';
import type { Model } from '../../protocol/model';
import type { Labels } from '../../protocol/names/scale';
import { OPENING_KEYWORD } from '../grammar';
import { mistake, Scanner } from '../scanner';
import { channelOf } from './channel';
import { parseNameLine, type NameLine } from './name-line';
import { keyOf, NAME_PLACE, unquoteText, whyQuoted } from './spelling';

/** The use of a name whose own line is in error, which is the one to put right. */
export class FollowOnError extends AduError {}

/** A scanner after the word name, if that begins the line. */
export function afterNameWord(text: string): Scanner | undefined {
  // Most lines are told at a glance.
  if (!/^[\s\p{Cf}]*n/iu.test(text)) return;
  const scanner = new Scanner(text);
  return scanner.take(OPENING_KEYWORD)?.[0].toLowerCase() === 'name' ? scanner : undefined;
}

/** The names that one script gives. Each holds for all of it, wherever its line stands. */
export class ScriptNames {
  /** By key. One whose line is in error has no `named`. */
  readonly #names = new Map<string, { line: number; named?: NameLine }>();

  /** With no model, any channel passes. */
  constructor(private readonly model?: Model) {}

  get all(): NameLine[] {
    return [...this.#names.values()].flatMap(({ named }) => named ?? []);
  }

  /** Undefined for a script that gives none. */
  get labels(): Labels | undefined {
    const labels = this.all.map(({ channelId, label }) => [channelId, label] as const);
    return labels.length > 0 ? Object.fromEntries(labels) : undefined;
  }

  /** Takes in the line if it is a name line. Throws `invalid`. */
  declare(line: number, text: string): void {
    const scanner = afterNameWord(text);
    if (!scanner) return;
    const spelled = scanner.peek(NAME_PLACE) ?? '';
    const key = keyOf(unquoteText(spelled));
    const first = this.#names.get(key);
    if (first) {
      throw mistake(`${spelled} is a name already, on line ${first.line}. Choose another.`);
    }
    this.#names.set(key, { line });
    const named = parseNameLine(scanner);
    if (this.model) channelOf(named, this.model);
    for (const earlier of this.#names.values()) {
      if (earlier.named?.channelId !== named.channelId) continue;
      throw mistake(
        `${named.channelId} is named ${earlier.named.spelled} already, on line ${earlier.line}. A channel has one name.`,
      );
    }
    this.#names.set(key, { line, named });
  }

  /** The name that is written so. Without quotes it is never a command or a word of the language. */
  find(spelled: string): NameLine | undefined {
    if (this.#names.size === 0) return;
    const entry = this.#names.get(keyOf(unquoteText(spelled)));
    if (!entry) return;
    const { named, line } = entry;
    const isOwnId = named && !named.label.name;
    if (!spelled.startsWith('"') && !isOwnId && whyQuoted(spelled)) return;
    if (!named) throw new FollowOnError('invalid', `Put line ${line} right first.`);
    return named;
  }

  /** Moves past a name, if one comes next. */
  take(scanner: Scanner): NameLine | undefined {
    const named = this.find(scanner.peek(NAME_PLACE) ?? '');
    if (named) scanner.take(NAME_PLACE);
    return named;
  }
}
