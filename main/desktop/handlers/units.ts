import type { Handlers } from '../../../preload/contract';
import type { Selector } from '../../connection/selector';
import { AduError } from '../../problem';
import type { Desk } from '../desk';

type Names = 'showList' | 'open' | 'close' | 'selectSession' | 'removeSession' | 'setNickname';

export async function openUnit(desk: Desk, selector: Selector): Promise<number> {
  const { id, unit } = await desk.workbench.open(selector);
  desk.selectedId = id;
  if (unit.serial) desk.settings.update({ lastSerial: unit.serial });
  return id;
}

export function unitHandlers(desk: Desk): Pick<Handlers, Names> {
  const { settings, workbench } = desk;
  return {
    async showList() {
      await workbench.rescan();
    },
    open: ({ selector }) => openUnit(desk, selector),
    close: ({ session }) => workbench.close(workbench.session(session)),
    selectSession({ session }) {
      desk.selectedId = workbench.session(session).id;
    },
    removeSession: ({ session }) => workbench.remove(workbench.session(session)),
    setNickname({ session, nickname }) {
      const { unit } = workbench.session(session);
      if (!unit.serial) {
        throw new AduError(
          'invalid',
          'A nickname is kept by serial number, and this unit gives none.',
        );
      }
      settings.updateUnit(unit, { nickname: nickname.trim() });
    },
  };
}
