import * as v from 'valibot';
import { action, text, unitId, whole, type Problem } from './channel';
import { lineCount, terminator, type SavedCommand } from './console';
import type { Terminator, ViewName } from './names';
import type { ScriptSummary } from './script';
import type { NextTest, TestLevel } from './self-test';
import type { Question, UnconnectedUnit } from './stopping';
import type { AttachedUnit, Notice, SelectedUnit, UnitSummary } from './units';

/** The side bar or the log. */
export interface PaneLayout {
  /** In CSS pixels. Absent until it has been dragged. */
  size?: number;
  isFolded?: boolean;
}

/** How one unit's RS232 text is sent, and when its reply is over. */
export interface Rs232Options {
  terminator: Terminator;
  gapMs: number;
  /** Absent if an RS232 reply ends with the gap. */
  rs232Lines?: number;
  rs232Escapes: boolean;
}

/** The RS232 options are those of the selected unit. */
export interface Preferences extends Rs232Options {
  timeoutMs: number;
  lastSerial: string;
  autoReconnect: boolean;
  testLevel: TestLevel;
  savedCommands: SavedCommand[];
  panes: Partial<Record<'sidebar' | 'log', PaneLayout>>;
}

/** All that the window shows. Only the selected unit is sent in full. */
export interface AppState {
  /** On the clock of `Reading.readAt`, which nobody can set. */
  now: number;
  attached: AttachedUnit[];
  /** Of the real units. While `slow`, the list may be out of date. */
  scan: { state: 'first' | 'slow' | 'done'; problem?: Problem };
  units: UnitSummary[];
  /** The picked row's unit. Absent if that has not been opened, or no row is picked. */
  selected?: SelectedUnit;
  /** Whose commands the window helps with, and the views that this model can use. */
  model: { productId: number; like?: number };
  views: ViewName[];
  notices: Notice[];
  /** Of the problems up to `lastId`, those that are still true. */
  problems: { lastId: number; activeIds: number[] };
  /** The attached units that the latest Stop All did not switch. */
  unconnected: UnconnectedUnit[];
  question?: Question;
  isQuitting: boolean;
  preferences: Preferences;
  script: ScriptSummary;
  nextTest?: NextTest;
  /** Product ids. */
  models: { described: number[]; simulated: readonly number[] };
}

export type MenuCommand =
  | `view:${ViewName}`
  | `fold:${'sidebar' | 'log'}`
  | `focus:${'device' | 'rs232' | 'filter'}`
  | `unit:${'list' | 'open' | 'close' | 'next' | 'previous'}`
  | `log:${'text' | 'csv' | 'script' | 'python' | 'clear'}`
  | `script:${'open' | 'save' | 'run' | 'examples' | 'earlier' | 'test'}`;

export const appChannels = {
  /** Changes nothing, but the state follows it, as it does any action. */
  publishState: action({}),
  dismissNotice: action({ unitId: v.optional(unitId), topic: text }),
  copyText: action({ text }),
  setTimeout: action({ text }),
  setGap: action({ unitId, text }),
  setRs232Options: action({
    unitId,
    terminator: v.exactOptional(terminator),
    rs232Lines: v.exactOptional(v.union([lineCount, v.literal('any')])),
    rs232Escapes: v.exactOptional(v.boolean()),
  }),
  setPreferences: action({ autoReconnect: v.boolean() }),
  setPane: action({
    pane: v.picklist(['sidebar', 'log']),
    layout: v.strictObject({ size: v.optional(whole(1, 100_000)), isFolded: v.boolean() }),
  }),
};
