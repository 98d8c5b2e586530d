import * as v from 'valibot';
import { action, channel, productId, text, unitId } from './channel';
import type { ConsoleView, Pipe } from './console';
import type { LogSummary } from './log';
import type { PanelView, StreamView } from './panel';
import type { RunSummary } from './runs';
import type { SimulatorView } from './simulator';
import type { ActivityView, OffReportView } from './stopping';

const selector = v.variant('by', [
  v.strictObject({ by: v.literal('vendor') }),
  v.strictObject({ by: v.picklist(['product', 'serial', 'address']), text }),
]);

export type Selector = v.InferOutput<typeof selector>;

export interface UnitIdentity {
  address: string;
  productId: number;
  /** The serial number is empty when it cannot be read. */
  serial: string;
  simulated: boolean;
  /** The product id of the model whose commands this unit is assumed to have. */
  like?: number;
}

export interface AttachedUnit extends UnitIdentity {
  nickname: string;
  /** The id is present once the unit has been opened, so that the list shows the unit only once. */
  unitId?: number;
  isPicked: boolean;
}

/** A message that stays in sight until it is dismissed or outdated. Each topic has at most one. */
export interface Notice {
  topic: string;
  message: string;
  remedy?: string;
}

export interface RelayState {
  id: string;
  name?: string;
  /** This is undefined while the relay's state is not known. */
  isClosed?: boolean;
}

/** A unit that has been opened, as every view shows it. */
export interface UnitSummary {
  id: number;
  info: UnitIdentity;
  name: string;
  nickname: string;
  status: 'open' | 'closing' | 'closed' | 'lost' | 'suspended';
  /** `readAt` is the time of the oldest relay reading. */
  relays: { states: RelayState[]; readAt?: number };
  /** `armedMs` is 0 unless the watchdog is known to be armed. */
  watchdog: { armedMs: number; hasRunOut: boolean };
  /** While the unit is not open and cannot be asked, the relays that were last known to be on. */
  leftOn: string[];
  activities: ActivityView[];
  offReport?: OffReportView;
  notices: Notice[];
  run: RunSummary;
}

export interface SelectedUnit extends UnitSummary {
  /** The unit's model and the unit itself, spelled as in `SavedCommand.onlyFor`. */
  scopes: { model: string; unit?: string };
  consoles: Record<Pipe, ConsoleView>;
  /** The commands typed into each pipe, the oldest first. */
  history: Record<Pipe, string[]>;
  /** The user's commands that are waiting their turn. */
  delayedCommands: string[];
  log: LogSummary;
  panel: PanelView;
  stream: StreamView;
  simulator?: SimulatorView;
}

export const unitChannels = {
  showList: action({}),
  /** Answers with the unit's id. */
  open: channel<number>('action')({ selector }),
  /** Asks the user first if closing would stop a script, a repeat or a recording. */
  close: action({ unitId }),
  selectUnit: action({ unitId }),
  /** Picks a row whose unit has not been opened. Commands then go to no unit at all. */
  selectAttached: action({ address: text }),
  removeUnit: action({ unitId }),
  setNickname: action({ unitId, nickname: text }),
  assumeModel: action({ unitId, like: v.optional(productId) }),
};
