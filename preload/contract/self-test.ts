import * as v from 'valibot';
import { action, channel, text, unitId } from './channel';

const level = v.picklist(['connection', 'relays', 'loopback', 'manual']);

export type TestLevel = v.InferOutput<typeof level>;

interface TestChoice {
  level: TestLevel;
  title: string;
  /** What the user must do before the test. It is empty if the level switches nothing. */
  needs: string;
  /** What the test does, in words for the user. */
  does: string;
}

/** The latest test, offered again for another unit of the same model. */
export interface NextTest {
  level: TestLevel;
  title: string;
  /** The name of the unit to test next, which may not be open yet. */
  unit: string;
  address: string;
}

/** What a test found of one part of the unit. */
export interface ChannelMark {
  status: 'passed' | 'failed' | 'trouble' | 'untested';
  text: string;
}

export interface ChannelTable {
  headings: string[];
  rows: { relay: string; cells: ChannelMark[][] }[];
  /** The parts that belong to no channel, such as the watchdog. */
  others: { title: string; mark: ChannelMark }[];
}

export const selfTestChannels = {
  /** The levels that the unit's model can be tested at. */
  listTests: channel<TestChoice[]>('query')({ unitId }),
  /** Answers with whether it started. */
  startTest: channel<boolean>('action')({ unitId, level }),
  /** Opens the unit of `AppState.nextTest` and tests it, if that is still the one that is named. */
  startNextTest: action({ unit: text }),
  /** Puts the test's script in the editor. */
  openTestScript: action({ unitId, level }),
};
