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
}

/** Asked before an ending that would stop a script or a repeat, or lose what is not saved. */
export interface Question {
  message: string;
  /** The label of the button that goes ahead. */
  yes: string;
  /** These two are given where no work would be stopped. */
  no?: string;
  detail?: string;
}

export const stoppingChannels = {
  allOff: action({ unitId }),
  stopAll: action({}),
  /** For a unit that is not open. It stays open afterwards. */
  openAndSwitchOff: action({ unitId }),
  dismissOffReports: action({}),
  stopActivity: action({ activityId: whole(0) }),
  giveUpActivity: action({ activityId: whole(0) }),
  answerQuestion: action({ isYes: v.boolean() }),
};
