import * as v from 'valibot';
import { channel, productId } from './channel';

export interface RangeChoice {
  command: string;
  fullScale: string;
  bipolar: boolean;
}

/** One thing on a unit, with the commands that work it. */
export interface Control {
  id: string;
  kind: 'relay' | 'line' | 'counter' | 'analog' | 'setting' | 'directions';
  label: string;
  options?: readonly string[];
  caveat?: string;
  /** By the value that each sets. */
  writes: string[];
  read?: string;
  clear?: string;
  ranges: RangeChoice[];
}

export type ReferenceEntry = Record<
  'syntax' | 'group' | 'summary' | 'range' | 'reply' | 'example' | 'exampleMeaning',
  string
>;

/** All that the window knows of the protocol. */
export interface ModelDescription extends Record<'rs232' | 'stream', 'yes' | 'no' | 'unknown'> {
  productId: number;
  name: string;
  /** The models whose commands it could be assumed to have. */
  likeChoices: number[];
  reference: ReferenceEntry[];
  /** They are the same for every model. */
  scriptWords: readonly Record<'word' | 'syntax' | 'help', string>[];
  caveat?: string;
  controls: Control[];
  baudRate?: Control;
  allOff: string[];
  startStream?: string;
  stopStream?: string;
}

export const modelChannels = {
  describeModel: channel<ModelDescription>('query')({ productId, like: v.optional(productId) }),
};
