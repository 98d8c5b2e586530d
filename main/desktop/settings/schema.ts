import * as v from 'valibot';
import { TIMEOUT_MS } from '../../connection/connection';

/** Raise it with any change that an older file would not pass, and migrate in `parseSettings`. */
const SETTINGS_VERSION = 1;

const terminator = v.picklist(['CR', 'LF', 'CRLF', 'none']);
const history = v.optional(v.array(v.string()), () => []);
const pixels = v.pipe(v.number(), v.integer(), v.minValue(1));

const unitSettings = v.object({
  nickname: v.optional(v.string(), ''),
  /** The oldest first. */
  history: v.optional(v.object({ device: history, rs232: history }), {}),
});

const savedCommand = v.object({
  name: v.string(),
  message: v.variant('pipe', [
    v.object({ pipe: v.literal('device'), text: v.string(), unchecked: v.boolean() }),
    v.object({ pipe: v.literal('rs232'), text: v.string(), terminator }),
  ]),
});

// This is the stored format, so it shares no schema with the IPC contract, which is free to change.
const settings = v.object({
  version: v.literal(SETTINGS_VERSION),
  timeoutMs: v.optional(
    v.pipe(v.number(), v.minValue(TIMEOUT_MS.min), v.maxValue(TIMEOUT_MS.max)),
    TIMEOUT_MS.default,
  ),
  lastSerial: v.optional(v.string(), ''),
  autoReconnect: v.optional(v.boolean(), true),
  terminator: v.optional(terminator, 'CR'),
  window: v.optional(v.object({ width: pixels, height: pixels, isMaximized: v.boolean() }), {
    width: 1100,
    height: 720,
    isMaximized: false,
  }),
  /** By model and serial number, as in "ADU200 A00222". */
  units: v.optional(v.record(v.string(), unitSettings), {}),
  savedCommands: v.optional(v.array(savedCommand), () => []),
  script: v.optional(
    v.object({ text: v.string(), path: v.optional(v.string()), isSaved: v.boolean() }),
    {
      text: '',
      isSaved: true,
    },
  ),
});

export type Settings = v.InferOutput<typeof settings>;
export type UnitSettings = v.InferOutput<typeof unitSettings>;
export type SavedCommand = v.InferOutput<typeof savedCommand>;

export const defaultSettings = (): Settings => v.parse(settings, { version: SETTINGS_VERSION });
export const defaultUnitSettings = (): UnitSettings => v.parse(unitSettings, {});

export function parseSettings(text: string): Settings | 'newer' | 'damaged' {
  try {
    // Notepad adds a byte order mark.
    const stored: unknown = JSON.parse(text.replace(/^\uFEFF/, ''));
    const { version } = v.parse(v.object({ version: v.number() }), stored);
    return version > SETTINGS_VERSION ? 'newer' : v.parse(settings, stored);
  } catch {
    return 'damaged';
  }
}
