import type { Handlers, selfTestChannels } from '../../../preload/contract';
import { describeLevel, levelsOf } from '../../self-test/levels';
import { writeTest } from '../../self-test/prepare';
import type { Application } from '../application';
import type { RunControl } from '../script/run-control';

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

    async openTestScript({ unitId, level }) {
      const { text, name } = await writeTest(app.workspace(unitId).unit, level);
      app.script.startWith(text, name);
    },
  };
}
