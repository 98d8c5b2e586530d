import * as v from 'valibot';
import { channel, productId } from './channel';

export interface RangeChoice {
  command: string;
  fullScale: string;
  bipolar: boolean;
}

/** A relay, line, counter, analog input or setting, with the commands that operate it. */
export interface Control {
  id: string;
  kind: 'relay' | 'line' | 'counter' | 'analog' | 'setting' | 'directions';
  label: string;
  options?: readonly string[];
  caveat?: string;
  /** `writes[n]` is the command that sets the control to n. */
  writes: string[];
  read?: string;
  clear?: string;
  ranges: RangeChoice[];
}

export type ReferenceEntry = Record<
  'syntax' | 'group' | 'summary' | 'range' | 'reply' | 'example' | 'exampleMeaning',
  string
>;

/** Everything that the window knows about a model's protocol. */
export interface ModelDescription extends Record<'rs232' | 'stream', 'yes' | 'no' | 'unknown'> {
  productId: number;
  name: string;
  /** The product ids of the models whose commands this one can be assumed to have. */
  likeChoices: number[];
  reference: ReferenceEntry[];
  /** The words of the script language, which are the same for every model. */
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
