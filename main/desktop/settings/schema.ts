import * as v from 'valibot';
import { GAP_MS, TIMEOUT_MS } from '../../connection/connection';
import { controlsOf } from '../../protocol/controls';
import { MODELS, modelOf } from '../../protocol/models';
import { parseDamagedJson } from './damaged-json';
import { keepValid } from './keep-valid';

/** Raise this with any change that an older file would fail, and migrate in `parseSettings`. */
const SETTINGS_VERSION = 1;

const terminator = v.picklist(['CR', 'LF', 'CRLF', 'none']);
const history = v.optional(v.array(v.string()), () => []);
const pixels = v.pipe(v.number(), v.integer(), v.minValue(1));

// A name must be one line, as it goes into the log and from there into a saved script's comments.
const oneLine = v.pipe(v.string(), v.regex(/^\P{Cc}*$/u));
const finite = v.pipe(v.number(), v.finite());
const span = v.pipe(
  v.strictTuple([finite, finite]),
  v.check(([low, high]) => low !== high),
);
const lineCount = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(1000));
const gapMs = v.pipe(v.number(), v.minValue(GAP_MS.min), v.maxValue(GAP_MS.max));
const pane = v.strictObject({ size: v.optional(pixels), isFolded: v.optional(v.boolean()) });

const channelId = v.pipe(v.string(), v.regex(/^[A-Z]+\d*$/));
const channelLabel = v.strictObject({
  name: v.optional(oneLine),
  scale: v.optional(v.strictObject({ from: span, to: span, unit: oneLine })),
});

const describedModel = v.pipe(
  v.number(),
  v.check((productId) => modelOf(productId).data.rows.length > 0),
);
const rangeCommand = v.pipe(
  v.string(),
  v.check((text) =>
    MODELS.flatMap(controlsOf).some(({ ranges }) => ranges.some(({ command }) => command === text)),
  ),
);

const unitSettings = v.strictObject({
  nickname: v.optional(v.string(), ''),
  /** The commands typed into each pipe, the oldest first. */
  history: v.optional(v.strictObject({ device: history, rs232: history }), {}),
  terminator: v.optional(terminator),
  rs232Escapes: v.optional(v.boolean()),
  /** With "any" the gap ends a reply, whatever the shared `rs232Lines` is. */
  rs232Lines: v.optional(v.union([lineCount, v.literal('any')])),
  gapMs: v.optional(gapMs),
  /** The product id of the model whose commands this unit is assumed to have. */
  like: v.optional(describedModel),
  /** The user's names and scales, by signal id, such as "K2". */
  labels: v.optional(v.record(channelId, channelLabel)),
  /** The command that reads each analog input, by signal id. */
  ranges: v.optional(v.record(channelId, rangeCommand)),
  /** The signals that Live leaves out. */
  unwatched: v.optional(v.array(v.string())),
});

const savedCommand = v.strictObject({
  name: v.string(),
  message: v.variant('pipe', [
    v.strictObject({ pipe: v.literal('device'), text: v.string(), unchecked: v.boolean() }),
    v.strictObject({
      pipe: v.literal('rs232'),
      text: v.string(),
      terminator,
      lines: v.optional(lineCount),
      escapes: v.optional(v.boolean()),
    }),
  ]),
  /** Limits the command to a model, such as "ADU200", or to a key of `units`. */
  onlyFor: v.optional(v.string()),
});

// This is the stored format, so it shares no schema with the IPC contract, which is free to change.
// A bad value removes the nearest optional key or list entry around it, so give each key a default.
// An unknown key is reported as a likely typing mistake, so never take a key out of this schema.
const settings = v.strictObject({
  version: v.literal(SETTINGS_VERSION),
  timeoutMs: v.optional(
    v.pipe(v.number(), v.minValue(TIMEOUT_MS.min), v.maxValue(TIMEOUT_MS.max)),
    TIMEOUT_MS.default,
  ),
  lastSerial: v.optional(v.string(), ''),
  autoReconnect: v.optional(v.boolean(), true),
  /** These four RS232 options apply to any unit that has none of its own. */
  terminator: v.optional(terminator, 'CR'),
  rs232Lines: v.optional(lineCount),
  rs232Escapes: v.optional(v.boolean()),
  gapMs: v.optional(gapMs),
  /** Logs and reports are kept on disk unless this is false. */
  keepsRecords: v.optional(v.boolean()),
  /** Whether a script goes on after a failed check. */
  keepsGoing: v.optional(v.boolean()),
  /** The level of the latest test of a unit. */
  testLevel: v.optional(v.picklist(['connection', 'relays', 'loopback', 'manual'])),
  /** Where the last file dialog ended. */
  lastFolder: v.optional(v.string()),
  window: v.optional(
    v.strictObject({
      width: v.optional(pixels, 1100),
      height: v.optional(pixels, 720),
      isMaximized: v.optional(v.boolean(), false),
    }),
    {},
  ),
  panes: v.optional(v.strictObject({ sidebar: v.optional(pane), log: v.optional(pane) })),
  /** Each unit's settings, by model and serial number, as in "ADU200 A00222". */
  units: v.optional(v.record(v.string(), unitSettings), {}),
  savedCommands: v.optional(v.array(savedCommand), () => []),
  script: v.optional(
    v.strictObject({
      text: v.string(),
      path: v.optional(v.string()),
      isSaved: v.optional(v.boolean(), false),
      /**
       * The hash of the file's text when last read or written, to notice another editor's change.
       */
      hash: v.optional(v.string()),
    }),
    { text: '', isSaved: true },
  ),
});

/**
 * These are kept or dropped whole: part of a scale would give wrong numbers, and part of a saved
 * command could reach the wrong unit.
 */
const INDIVISIBLE = {
  value: /\.scale$|^savedCommands #\d+$/,
  // This matches likely misspellings of `onlyFor`, `lines` and `escapes`.
  misspeltKey: /only|for|line|escap/i,
};

export type Settings = v.InferOutput<typeof settings>;
export type UnitSettings = v.InferOutput<typeof unitSettings>;

export const defaultSettings = (): Settings => v.parse(settings, { version: SETTINGS_VERSION });
export const defaultUnitSettings = (): UnitSettings => v.parse(unitSettings, {});

interface ParsedSettings {
  settings: Settings;
  /** Where the file is damaged: "line 3", "window.width". */
  faults: string[];
}

/** Returns every valid setting in the text, with defaults for the rest. */
export function parseSettings(text: string): ParsedSettings | 'newer' {
  const { value, badLines, repeatedKeys } = parseDamagedJson(text);
  const { version, ...stored }: Record<string, unknown> =
    typeof value === 'object' ? { ...value } : {};
  if (v.is(v.union([v.number(), v.string()]), version) && Number(version) > SETTINGS_VERSION)
    return 'newer';

  const { output, badKeys } = keepValid(
    settings,
    { ...stored, version: SETTINGS_VERSION },
    INDIVISIBLE,
  );
  if (version !== SETTINGS_VERSION) badKeys.unshift('version');
  const lines = badLines.map((line) => `line ${line}`);
  const repeats = repeatedKeys.map((key) => `${key} (given twice)`);
  return { settings: output, faults: [...lines, ...repeats, ...badKeys] };
}
