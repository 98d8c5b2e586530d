import type { Labels } from '../protocol/names/scale';

export interface KeptValues {
  nickname: string;
  /** The product id of the model whose commands the unit is assumed to have. */
  like?: number;
  labels?: Labels;
  /** The command that reads each analog input, by signal id. */
  ranges?: Readonly<Record<string, string>>;
  /** The signals that Live leaves out. */
  unwatched?: string[];
}

/** What is kept for a unit from one start to the next. */
export interface KeptSettings {
  get(): Readonly<KeptValues>;
  update(changes: Partial<KeptValues>): void;
}
