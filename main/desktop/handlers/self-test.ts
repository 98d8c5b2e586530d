import type { Handlers, selfTestChannels } from '../../../preload/contract';
import { AduError } from '../../problem';
import { describeLevel, levelsOf } from '../../self-test/levels';
import { writeTest } from '../../self-test/prepare';
import type { Application } from '../application';
import type { RunControl } from '../script/run-control';
import { openUnit } from './units';

export function selfTestHandlers(
  app: Application,
  control: RunControl,
): Handlers<typeof selfTestChannels> {
  return {
    listTests({ unitId }) {
      const { model } = app.workspace(unitId).unit;
      return levelsOf(model).map((level) => describeLevel(model, level));
    },

    startTest: ({ unitId, level }) => control.startTest(app.workspace(unitId), level),

    async startNextTest({ unit }) {
      const { next } = app.testSeries;
      if (next?.unit !== unit) {
        throw new AduError('invalid', `Nothing was sent: pick ${unit} in the list to test it.`);
      }
      const unitId = await openUnit(app, { by: 'address', text: next.address });
      await control.startTest(app.workspace(unitId), next.level);
    },

    async openTestScript({ unitId, level }) {
      const { text, name } = await writeTest(app.workspace(unitId).unit, level);
      app.script.startWith(text, name);
    },
  };
}
