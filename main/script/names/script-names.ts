import { AduError } from '../../problem';
import type { Model } from '../../protocol/model';
import type { Labels } from '../../protocol/names/scale';
import { OPENING_KEYWORD } from '../grammar';
import { mistake, Scanner } from '../scanner';
import { channelOf } from './channel';
import { parseNameLine, type NameLine } from './name-line';
import { keyOf, NAME_PLACE, unquoteText, whyQuoted } from './spelling';

/** Marks the use of a name whose own line has an error. Only that line's error is reported. */
export class FollowOnError extends AduError {}

/** Gives a scanner that is past the word `name`, or undefined if this is not a name line. */
export function afterNameWord(text: string): Scanner | undefined {
  // This quick test saves scanning most lines.
  if (!/^[\s\p{Cf}]*n/iu.test(text)) return;
  const scanner = new Scanner(text);
  return scanner.take(OPENING_KEYWORD)?.[0].toLowerCase() === 'name' ? scanner : undefined;
}

/** The names that a script declares. Each applies to the whole script, wherever its line is. */
export class ScriptNames {
  /** The names by `keyOf` their text. `named` is absent if the name's line has an error. */
  readonly #names = new Map<string, { line: number; named?: NameLine }>();

  /** Without a model, a name's channel is not checked. */
  constructor(private readonly model?: Model) {}

  get all(): NameLine[] {
    return [...this.#names.values()].flatMap(({ named }) => named ?? []);
  }

  /** The labels of the named channels, or undefined if the script names none. */
  get labels(): Labels | undefined {
    const labels = this.all.map(({ channelId, label }) => [channelId, label] as const);
    return labels.length > 0 ? Object.fromEntries(labels) : undefined;
  }

  /** Records the name if this is a name line, and ignores any other line. Throws `invalid`. */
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

  /** Looks up a name. An unquoted command or keyword is never taken for one. */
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
