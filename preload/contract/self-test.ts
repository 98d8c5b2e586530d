import * as v from 'valibot';
import { action, channel, unitId } from './channel';

const level = v.picklist(['connection', 'relays', 'loopback', 'manual']);

export type TestLevel = v.InferOutput<typeof level>;

export interface TestChoice {
  level: TestLevel;
  title: string;
  /** What to do first. Empty if the level switches nothing. */
  needs: string;
  does: string;
}

export const selfTestChannels = {
  /** The levels that the unit's model can be tested at. */
  listTests: channel<TestChoice[]>('query')({ unitId }),
  /** Answers with whether it started. */
  startTest: channel<boolean>('action')({ unitId, level }),
  /** Puts the test's script in the editor. */
  openTestScript: action({ unitId, level }),
};
