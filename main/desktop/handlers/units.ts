import type { Handlers, Selector, unitChannels } from '../../../preload/contract';
import { AduError } from '../../problem';
import type { Application } from '../application';

export async function openUnit(app: Application, selector: Selector): Promise<number> {
  const { id, info } = await app.units.open(selector);
  app.selection.pick(id);
  if (info.serial) app.settings.update({ lastSerial: info.serial });
  return id;
}

export function unitHandlers(app: Application): Handlers<typeof unitChannels> {
  return {
    showList: () => app.units.attached.rescan(),
    open: ({ selector }) => openUnit(app, selector),
    close: ({ unitId }) => app.shutdown.askToClose(app.workspace(unitId).unit),
    selectUnit: ({ unitId }) => app.selection.pick(unitId),
    selectAttached: ({ address }) =>
      app.selection.pick(app.units.attached.list.find((info) => info.address === address)),
    removeUnit({ unitId }) {
      const { unit, leftOn } = app.workspace(unitId);
      const rows = app.selection.rowsOf(app.units.attached.list);
      // Once the unit was removed, Stop All could not warn of the relay that is left on.
      if (leftOn.ids.length > 0 && rows.some((row) => row.unitId === unitId)) {
        throw new AduError('invalid', `${unit.name} has a relay left on. Switch it off first.`);
      }
      return app.shutdown.askToRemove(unit);
    },
    setNickname: ({ unitId, nickname }) =>
      app.workspace(unitId).settings.update({ nickname: nickname.trim() }),
    assumeModel({ unitId, like }) {
      const { unit, settings } = app.workspace(unitId);
      unit.assume(like);
      settings.update({ like: unit.info.like });
    },
  };
}
