import type { Traffic } from '../connection/exchange';
import type { AduError } from '../problem';

/** A message for the log. One with a topic also stays on screen until it is out of date. */
export interface Note {
  message: string;
  isFault?: boolean;
  topic?: 'connection' | 'sharing' | 'watchdog' | 'recording';
  /** The text to keep on screen instead of `message`, when it must sum up other notes too. */
  notice?: string;
  remedy?: string;
}

/** What a unit announces. Anyone may listen, and the unit alone emits. */
export interface UnitEvents {
  traffic: [Traffic];
  packet: [Uint8Array];
  note: [Note];
  lost: [AduError];
  /** All Off was requested. This lets it cancel work that has not started as an activity yet. */
  allOff: [];
  status: [];
  activities: [];
  model: [];
  /** The progress of an activity, or of All Off, has changed. */
  change: [];
}
