// The library's whole interface. This file is published as its types, and its shapes are also aductl's JSON.

export interface UnitDescription {
  /** "ADU200". */
  model: string;
  productId: number;
  /** Empty if it cannot be read. */
  serial: string;
  address: string;
  simulated: boolean;
  /** The model whose commands it is assumed to have. */
  assumedLike?: string;
}

export interface Exchange {
  /** RS232 text keeps its terminator. */
  sent: string;
  /** As received, one character a byte. */
  reply: string | null;
  meaning: string | null;
  /** What a known query reads, by id: relays and lines as 0 or 1, analog inputs in volts. */
  values: Record<string, number>;
  roundTripMs: number | null;
  /** Look here before you trust `values`: an input that is over range has the range's end there. */
  quality: 'good' | 'over-range' | 'no-number' | null;
  /** The reply as one good number, if it is that: 8 for the bits 1000, 12.5 for "12.5 V". */
  number: number | null;
}

export interface AllOffResult {
  outcome: 'confirmed' | 'unconfirmed' | 'unswitchable';
  message: string;
}

export interface PulseResult {
  /** From when the closing command began to go out until the opening one did. */
  closedMs: number;
}

export interface OpenOptions {
  /** With neither this nor `product`, the only attached unit is opened. */
  serial?: string;
  product?: number | string;
  /** Use the commands of this model. */
  like?: number | string;
  /** How long to wait for a reply: 500 by default. */
  timeoutMs?: number;
  /** The quiet that ends an RS232 reply: 100 by default. */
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
  /** With `raw`, a command that the model is not known to have is sent too. */
  send(text: string, options?: { raw?: boolean }): Promise<Exchange>;
  rs232(text: string, options?: Rs232Options): Promise<Exchange>;
  /** Closes a relay for a time, and opens it. `allOff` and `close` open it at once, and it then rejects. */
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
