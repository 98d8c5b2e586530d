// The state that the window shows, the native menu's commands, and the preferences.

import * as v from 'valibot';
import { action, text, unitId, whole, type Problem } from './channel';
import { lineCount, terminator, type SavedCommand } from './console';
import type { Terminator, ViewName } from './names';
import type { ScriptSummary } from './script';
import type { NextTest, TestLevel } from './self-test';
import type { Question, UnconnectedUnit } from './stopping';
import type { AttachedUnit, Notice, SelectedUnit, UnitSummary } from './units';

/** How the user has laid out the side bar or the log. */
export interface PaneLayout {
  /** The size in CSS pixels. It is absent until the user has dragged the pane's edge. */
  size?: number;
  isFolded?: boolean;
}

/** How one unit's RS232 text is sent, and when its reply is over. */
export interface Rs232Options {
  terminator: Terminator;
  gapMs: number;
  /** The number of lines that ends a reply. Without it, a pause of `gapMs` ends the reply. */
  rs232Lines?: number;
  rs232Escapes: boolean;
}

/** The preferences in force. The RS232 options among them belong to the selected unit. */
export interface Preferences extends Rs232Options {
  timeoutMs: number;
  lastSerial: string;
  autoReconnect: boolean;
  testLevel: TestLevel;
  savedCommands: SavedCommand[];
  panes: Partial<Record<'sidebar' | 'log', PaneLayout>>;
}

/** Everything that the window shows. Only the selected unit is sent in full. */
export interface AppState {
  /** The time on the monotonic clock that `Reading.readAt` also uses. */
  now: number;
  attached: AttachedUnit[];
  /** The state of the scan for real units. While it is `slow`, the list may be out of date. */
  scan: { state: 'first' | 'slow' | 'done'; problem?: Problem };
  units: UnitSummary[];
  /** The unit in the picked row. It is absent if no row is picked, or its unit was never opened. */
  selected?: SelectedUnit;
  /** The model whose commands the window helps with. */
  model: { productId: number; like?: number };
  /** The views that this model can use. */
  views: ViewName[];
  notices: Notice[];
  /** `activeIds` lists the problems that are still true, among those numbered up to `lastId`. */
  problems: { lastId: number; activeIds: number[] };
  /** The attached units that the latest Stop All did not switch. */
  unconnected: UnconnectedUnit[];
  question?: Question;
  isQuitting: boolean;
  preferences: Preferences;
  script: ScriptSummary;
  nextTest?: NextTest;
  /** The product ids of the models with known commands, and of those that can be simulated. */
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
  /** Changes nothing. The page calls it because every action is followed by a new state. */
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
