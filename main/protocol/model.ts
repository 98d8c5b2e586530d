import { verbOf, type Action, type Row } from './row';

type Presence = 'yes' | 'no' | 'unknown';

/** All that is known of one model. To add a model, write one of these in models/. */
export interface ModelData {
  /** The model number: 200 for the ADU200. */
  productId: number;
  /** The size of a HID report in bytes, including its id. */
  reportSize: number;
  rs232: Presence;
  stream: Presence;
  /** The model is known to have no relays. A lack of relay rows may only mean it is undescribed. */
  hasNoRelays?: true;
  /** Whether `rows` is the whole command set, so that anything else is a mistake. */
  isComplete: boolean;
  rows: readonly Row[];
  /** The product id of the model whose rows the user has chosen to assume for this one. */
  like?: number;
  /** A model that its number suggests it resembles. The window offers that as a guess. */
  guessedLike?: number;
  /** Maps commands that people often try by mistake to the commands that they meant. */
  corrections?: Readonly<Record<string, string>>;
}

/** A row with its argument filled in. */
export interface Command extends Action {
  text: string;
  row: Row;
}

export const markAssumption = (like: number | undefined): string =>
  like === undefined ? '' : ` (ADU${like} commands assumed)`;

export class Model {
  readonly name: string;
  #commands?: Map<string, Command>;

  constructor(readonly data: ModelData) {
    this.name = `ADU${data.productId}${markAssumption(data.like)}`;
  }

  /** Every valid command, keyed by its text in capitals, in the order of the rows. */
  get commands(): ReadonlyMap<string, Command> {
    return (this.#commands ??= new Map(this.data.rows.flatMap(spellOut)));
  }
}

function spellOut(row: Row): [string, Command][] {
  return [...(row.argument?.spellings ?? [['', 0] as const])].map(([spelling, value]) => {
    const text = verbOf(row) + spelling;
    return [text, { ...row.action(value), text, row }];
  });
}
