import { verbOf, type Action, type Row } from './row';

type Presence = 'yes' | 'no' | 'unknown';

/** All that is known of one model. A new model is one file of this, under models/. */
export interface ModelData {
  /** The model number: 200 for the ADU200. */
  productId: number;
  /** In bytes, the report id included. */
  reportSize: number;
  rs232: Presence;
  stream: Presence;
  /** Known to have none, where a model without relay rows may merely be undescribed. */
  hasNoRelays?: true;
  /** Whether `rows` is the whole command set, so that anything else is a mistake. */
  isComplete: boolean;
  rows: readonly Row[];
  /** The model whose rows these are, on the owner's word. */
  like?: number;
  /** A model whose commands it may have, to judge by its number. The window offers that as a guess. */
  guessedLike?: number;
  /** Commands that people are led to try, and what they mean by them. */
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

  /** Every valid command by its text in capitals, in the order of the rows. */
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
