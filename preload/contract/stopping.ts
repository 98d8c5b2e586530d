import * as v from 'valibot';
import { action, unitId, whole } from './channel';

/** Something that a unit is doing by itself. */
export interface ActivityView {
  id: number;
  name: string;
  progress: string;
  /** From 0 to 1, for work that has an end. */
  fraction?: number;
  /** It may switch something, where others only read or listen. */
  isDriving: boolean;
  /** Stop does nothing more to it; it can only be given up on. */
  isCleaningUp: boolean;
  /** A recording that gets nothing until Live is turned on. */
  needsLive?: boolean;
}

export interface OffReportView {
  outcome: 'pending' | 'confirmed' | 'unconfirmed' | 'unswitchable';
  message: string;
  /** A load may still be on. */
  isFault: boolean;
  /** The relays that were last known as on when All Off could not reach the unit. */
  mayBeOn: string[];
}

/** An attached unit that Stop All did not switch, because it was not connected. */
export interface UnconnectedUnit {
  name: string;
  nickname: string;
  /** Why Connect and Switch Off could not open it. */
  problem?: string;
}

/** Asked before an ending that would stop a script, a repeat or a recording, or lose what is not saved. */
export interface Question {
  message: string;
  detail: string;
  /** The labels of the buttons that go ahead, and that do not. */
  yes: string;
  no: string;
}

export const stoppingChannels = {
  allOff: action({ unitId }),
  stopAll: action({}),
  /** Opens the unit, unless it is open, and does All Off. It stays open afterwards. */
  openAndSwitchOff: action({ unitId }),
  /** The same for every unit in `AppState.unconnected`. */
  switchOffUnconnected: action({}),
  dismissOffReports: action({}),
  stopActivity: action({ activityId: whole(0) }),
  giveUpActivity: action({ activityId: whole(0) }),
  answerQuestion: action({ isYes: v.boolean() }),
};
