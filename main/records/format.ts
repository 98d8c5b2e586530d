// The schemas of the record files, which docs/records.md describes. A loose object keeps the keys
// that it does not name.
import * as v from 'valibot';
import type { RunResult } from '../run/result';

/** Raise it with any change that an older ADU Console would misread. A new key is not one. */
const VERSION = 1;

const MAX_DATE = 8e15;
const time = v.pipe(v.number(), v.minValue(0), v.maxValue(MAX_DATE));
const status = v.picklist(['passed', 'done', 'failed', 'trouble', 'skipped']);
const verdict = v.picklist(['passed', 'failed', 'stopped', 'trouble']);
const unit = v.looseObject({
  address: v.string(),
  productId: v.number(),
  serial: v.string(),
  simulated: v.boolean(),
});

export type FileKind = 'log' | 'run' | 'steps' | 'failures' | 'lines' | 'run-list';

export const jsonLine = (value: object): string => `${JSON.stringify(value)}\n`;

export const headerLine = (kind: FileKind, about: object = {}): string =>
  jsonLine({ format: `adu-console-${kind}`, version: VERSION, ...about });

export const isHeaderOf = (kind: FileKind, value: unknown): boolean =>
  v.is(v.object({ format: v.literal(`adu-console-${kind}`), version: v.literal(VERSION) }), value);

/** The parts of one log share its `id`. */
export const logHeader = v.object({ id: v.string() });

export const logEntry = v.object({
  time,
  kind: v.picklist([
    ...(['sent', 'unsent', 'reply', 'late', 'misfit'] as const),
    ...(['unanswered', 'stale', 'unasked', 'note'] as const),
  ]),
  pipe: v.optional(v.picklist(['device', 'rs232', 'stream'])),
  text: v.string(),
  meaning: v.string(),
  isFault: v.boolean(),
  roundTripMs: v.optional(v.number()),
  number: v.optional(v.number()),
  reports: v.string(),
});

const notes = {
  item: v.optional(v.string()),
  operator: v.optional(v.string()),
  note: v.optional(v.string()),
};

/** A line of run.jsonl that holds what a person typed. Each value replaces any earlier one. */
export const runNotes = v.strictObject(notes);
export type RunNotes = v.InferOutput<typeof runNotes>;

const runStart = {
  ...notes,
  name: v.string(),
  unit,
  startedAt: time,
  stepsTotal: v.number(),
  isEdited: v.optional(v.boolean()),
  appVersion: v.optional(v.string()),
};

export const runHeader = v.object({ ...runStart, keepsGoing: v.optional(v.boolean()) });
export type RunHeader = Pick<RunResult, keyof typeof runStart> & { keepsGoing?: boolean };

export const runResult = v.looseObject({
  ...runStart,
  durationMs: time,
  verdict,
  isUnchecked: v.optional(v.boolean()),
  summary: v.string(),
  account: v.optional(
    v.looseObject({
      extent: v.optional(v.string()),
      cause: v.string(),
      line: v.optional(v.number()),
      warnings: v.array(v.string()),
      details: v.array(v.string()),
    }),
  ),
  stepsDone: v.number(),
  /** Early records have neither a list of failures nor traces. */
  failureCount: v.optional(v.number()),
});

/** One run's entry in the list. A run that is still going has no verdict, and is not stored. */
export const listedRun = v.object({
  id: v.string(),
  name: v.string(),
  unit: v.string(),
  startedAt: time,
  ...notes,
  verdict: v.optional(verdict),
  isUnchecked: v.optional(v.boolean()),
  isCutShort: v.optional(v.boolean()),
  isUnseen: v.optional(v.boolean()),
  durationMs: v.optional(time),
  failure: v.optional(
    v.object({ line: v.number(), step: v.string(), reading: v.string(), detail: v.string() }),
  ),
});
export type ListedRun = v.InferOutput<typeof listedRun>;

const place = { line: v.number(), source: v.string(), status, detail: v.string() };

export const stepRecord = v.looseObject({
  ...place,
  number: v.number(),
  time,
  reply: v.optional(v.string()),
  round: v.optional(v.number()),
});

const trace = v.looseObject({
  startedAt: time,
  columnMs: time,
  columns: v.array(v.looseObject({ at: v.number() })),
});

export const lineResult = v.looseObject({
  ...place,
  runs: v.number(),
  durationMs: v.number(),
  trace: v.optional(trace),
});
