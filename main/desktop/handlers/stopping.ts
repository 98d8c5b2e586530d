import type { Handlers, stoppingChannels } from '../../../preload/contract';
import { toProblem } from '../../problem';
import type { Activity } from '../../unit/activity';
import { REASONS } from '../../unit/reasons';
import type { Workspace } from '../../workspace/workspace';
import type { Application } from '../application';

/** Does All Off, but never opens a closed unit for it: another program may be using that unit. */
function allOff({ unit, leftOn }: Workspace): void {
  if (unit.status !== 'open' && unit.status !== 'closing') leftOn.noteMissedAllOff();
  if (unit.status !== 'closed') void unit.allOff(leftOn.wasAllOpen(unit.model));
  else if (leftOn.ids.length > 0) unit.reportNotSwitched('it is not connected.');
}

async function openAndSwitchOff(app: Application, { unit, leftOn }: Workspace): Promise<void> {
  try {
    const opened = await app.units.reopen(unit);
    void opened.allOff();
    if (opened === unit) return;
    // A unit with no serial number reopens as a new unit, so the old one's warnings are dropped.
    leftOn.forget();
    unit.dismissOffReport();
  } catch (error) {
    app.noteError(error);
    unit.reportNotSwitched(toProblem(error).message);
  }
}

/** No handler here waits for the relays. The outcome reaches the window with a later state. */
export function stoppingHandlers(app: Application): Handlers<typeof stoppingChannels> {
  // An activity may have ended by itself while the request was on its way.
  const activity = (activityId: number): Activity | undefined =>
    app.activities.find(({ id }) => id === activityId);

  return {
    allOff: ({ unitId }) => allOff(app.workspace(unitId)),
    stopAll() {
      app.workspaces.forEach(allOff);
      app.unconnected.noteStopAll();
    },
    openAndSwitchOff: ({ unitId }) => openAndSwitchOff(app, app.workspace(unitId)),
    switchOffUnconnected: () => app.unconnected.openAndSwitchOff(),
    dismissOffReports() {
      for (const { unit, leftOn } of app.workspaces) {
        unit.dismissOffReport();
        leftOn.dismissMissedAllOff();
      }
      app.unconnected.dismiss();
    },
    stopActivity: ({ activityId }) => activity(activityId)?.stop(REASONS.stop),
    giveUpActivity: ({ activityId }) => activity(activityId)?.cutShort(REASONS.giveUp),
    answerQuestion: ({ isYes }) => void app.shutdown.answer(isYes),
  };
}
