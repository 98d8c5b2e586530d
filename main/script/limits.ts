export const MAX_SCRIPT_BYTES = 8 * 1024 * 1024;
export const MAX_LINES = 250_000;
export const MAX_LINE_LENGTH = 10_000;
export const MAX_NESTING = 32;
export const MAX_STEPS = 1e12;
export const MAX_WAIT_MS = 24 * 3_600_000;
export const MAX_ITEM_LENGTH = 200;
/** Parsing stops at this many errors, since such a file is probably not a script. */
export const MAX_ERRORS = 1000;
/** How many of a run's latest steps are kept for its CSV report. */
export const MAX_RECORDS = 100_000;
/** How many of a run's failures are kept from its start, and as many from its end. */
export const KEPT_FAILURES = 500;
/** The most plot columns that a run keeps. Its repeated lines share them. */
export const MAX_TRACED_COLUMNS = 300_000;

export const TOO_LARGE = `is over ${MAX_SCRIPT_BYTES / 2 ** 20} MiB. Shorten it with repeat, or split it.`;
