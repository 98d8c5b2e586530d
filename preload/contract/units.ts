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
  /** Empty when it cannot be read. */
  serial: string;
  simulated: boolean;
  /** The model whose commands it is assumed to have. */
  like?: number;
}

export interface AttachedUnit extends UnitIdentity {
  nickname: string;
  /** Present once it has been opened: that unit's row is then its row. */
  unitId?: number;
  isPicked: boolean;
}

/** Stays in sight until it is dismissed or outdated. There is one for each topic. */
export interface Notice {
  topic: string;
  message: string;
  remedy?: string;
}

export interface RelayState {
  id: string;
  name?: string;
  /** Absent while it is not known. */
  isClosed?: boolean;
}

/** A unit that has been opened, as every view shows it. */
export interface UnitSummary {
  id: number;
  info: UnitIdentity;
  name: string;
  nickname: string;
  status: 'open' | 'closing' | 'closed' | 'lost' | 'suspended';
  /** `readAt` is that of the oldest reading. */
  relays: { states: RelayState[]; readAt?: number };
  /** `armedMs` is 0 unless the watchdog is known to be armed. */
  watchdog: { armedMs: number; hasRunOut: boolean };
  /** The relays that were last known as on, while it is not open to be asked. */
  leftOn: string[];
  activities: ActivityView[];
  offReport?: OffReportView;
  notices: Notice[];
  run: RunSummary;
}

export interface SelectedUnit extends UnitSummary {
  /** Its model and itself, as `SavedCommand.onlyFor` names them. */
  scopes: { model: string; unit?: string };
  consoles: Record<Pipe, ConsoleView>;
  /** The oldest first. */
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
  /** Asks first if that would stop a script or a repeat. */
  close: action({ unitId }),
  selectUnit: action({ unitId }),
  /** Picks a row that has not been opened, after which commands go nowhere. */
  selectAttached: action({ address: text }),
  removeUnit: action({ unitId }),
  setNickname: action({ unitId, nickname: text }),
  assumeModel: action({ unitId, like: v.optional(productId) }),
};
