import * as v from 'valibot';
import { action, unitId, whole } from './channel';

/** Work that goes on by itself on a unit, such as a script, a repeat or Live. */
export interface ActivityView {
  id: number;
  name: string;
  progress: string;
  /** How much is done, from 0 to 1. Work that has no end has no fraction. */
  fraction?: number;
  /** Whether the activity may switch something, rather than only read or listen. */
  isDriving: boolean;
  /** Whether the activity is in its clean-up, which only Give Up can end early. */
  isCleaningUp: boolean;
  /** Whether this is a recording that gets nothing until Live is turned on. */
  needsLive?: boolean;
}

export interface OffReportView {
  outcome: 'pending' | 'confirmed' | 'unconfirmed' | 'unswitchable';
  message: string;
  /** Whether a load may still be on. */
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

/** A question before closing a unit or quitting, if that would stop work or lose unsaved data. */
export interface Question {
  message: string;
  detail: string;
  /** `yes` labels the button that goes ahead, and `no` the one that does not. */
  yes: string;
  no: string;
}

export const stoppingChannels = {
  allOff: action({ unitId }),
  stopAll: action({}),
  /** Opens the unit, unless it is open, and does All Off. It stays open afterwards. */
  openAndSwitchOff: action({ unitId }),
  /** Does `openAndSwitchOff` for every unit in `AppState.unconnected`. */
  switchOffUnconnected: action({}),
  dismissOffReports: action({}),
  stopActivity: action({ activityId: whole(0) }),
  giveUpActivity: action({ activityId: whole(0) }),
  answerQuestion: action({ isYes: v.boolean() }),
};
