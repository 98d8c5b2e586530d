// The library's whole interface. This file is published as its types, and aductl's JSON output has
// the same shapes.

export interface UnitDescription {
  /** The model's name, such as "ADU200". */
  model: string;
  productId: number;
  /** The serial number is empty if it cannot be read. */
  serial: string;
  address: string;
  simulated: boolean;
  /** The model whose commands this unit is assumed to have. */
  assumedLike?: string;
}

export interface Exchange {
  /** The text that was sent. RS232 text includes its terminator. */
  sent: string;
  /** The reply as it was received, with one character for each byte. */
  reply: string | null;
  meaning: string | null;
  /** The values that a known query read, by id: relays and lines as 0 or 1, analog in volts. */
  values: Record<string, number>;
  roundTripMs: number | null;
  /** Check this before using `values`: an input that is over range reads as its range's end. */
  quality: 'good' | 'over-range' | 'no-number' | null;
  /** The reply's value, if it is one good number: 8 for the bits 1000, 12.5 for "12.5 V". */
  number: number | null;
}

export interface AllOffResult {
  outcome: 'confirmed' | 'unconfirmed' | 'unswitchable';
  message: string;
}

export interface PulseResult {
  /** The time from the start of the closing command to the start of the opening command. */
  closedMs: number;
}

export interface OpenOptions {
  /**
   * The unit's serial number. With neither this nor `product`, the only attached unit is opened.
   */
  serial?: string;
  product?: number | string;
  /** The model whose commands the unit is assumed to have. */
  like?: number | string;
  /** How long to wait for a reply: 500 by default. */
  timeoutMs?: number;
  /** How long a silence ends an RS232 reply: 100 by default. */
  gapMs?: number;
  /** How long to wait for a unit that is in use: 5000 by default. */
  waitMs?: number;
  /** Opens a new simulated unit, and no real one. */
  simulate?: boolean;
}

export interface Rs232Options {
  terminator?: 'CR' | 'LF' | 'CRLF' | 'none';
  /** How many lines the reply has; 0 waits for nothing. */
  lines?: number;
  /** Reads \r, \n, \xHH and the like in the text. */
  escapes?: boolean;
}

export interface OpenUnit {
  readonly unit: UnitDescription;
  /** Sends a device command. With `raw`, it need not be one that the model is known to have. */
  send(text: string, options?: { raw?: boolean }): Promise<Exchange>;
  rs232(text: string, options?: Rs232Options): Promise<Exchange>;
  /**
   * Closes a relay for `ms`, then opens it. `allOff` and `close` open it at once, and the pulse
   * then rejects.
   */
  pulse(relay: string, ms: number): Promise<PulseResult>;
  /** Drops what is waiting to be sent, opens every relay and reads them back. */
  allOff(): Promise<AllOffResult>;
  /** Refuses further calls, does `allOff`, and releases the unit. */
  close(options: { allOff: true }): Promise<AllOffResult>;
  /** Finishes the writes that were asked for, and releases the unit with its relays as they are. */
  close(options?: { allOff?: boolean }): Promise<void>;
}

export type ErrorCode =
  | 'invalid'
  | 'doubtful'
  | 'no-match'
  | 'ambiguous'
  | 'no-driver'
  | 'no-permission'
  | 'in-use'
  | 'unplugged'
  | 'not-open'
  | 'lost'
  | 'cancelled'
  | 'no-reply';

/** What every function rejects with. */
export interface AduError extends Error {
  code: ErrorCode;
}

export function listUnits(options?: { simulate?: boolean }): Promise<UnitDescription[]>;
export function openUnit(options?: OpenOptions): Promise<OpenUnit>;
