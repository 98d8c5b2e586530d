import type { Traffic } from '../connection/exchange';
import type { AduError } from '../problem';

/** Something that happened, in words. One with a topic is to stay in sight until it is outdated. */
export interface Note {
  message: string;
  isFault?: boolean;
  topic?: 'connection' | 'sharing' | 'watchdog' | 'recording';
  /** What stays in sight, if that also sums up other notes. */
  notice?: string;
  remedy?: string;
}

/** What a unit announces. Anyone may listen, and the unit alone emits. */
export interface UnitEvents {
  traffic: [Traffic];
  packet: [Uint8Array];
  note: [Note];
  lost: [AduError];
  /** For work that is still being got ready. */
  allOff: [];
  /** The status has changed, or the list of activities, or the model. */
  status: [];
  activities: [];
  model: [];
  /** An activity's progress has, or All Off's. */
  change: [];
}
