import type { Handlers } from '../../../preload/contract';
import { AduError } from '../../problem';
import type { Desk } from '../desk';
import { openUnit } from './units';

type Names = 'simulate' | 'plugSimulated' | 'driveSimulated';

export function simulatorHandlers(desk: Desk): Pick<Handlers, Names> {
  const { workbench } = desk;
  const { simulator } = workbench;
  return {
    simulate: ({ productId }) =>
      openUnit(desk, { by: 'serial', text: simulator.plug(productId).serial }),

    async plugSimulated({ session, isPlugged }) {
      const { unit } = workbench.session(session);
      const plugged = simulator.find(unit);
      if (plugged && !isPlugged) simulator.unplug(plugged);
      if (!plugged && isPlugged && unit.simulated) simulator.plug(unit.productId, unit.serial);
      await workbench.rescan();
    },

    driveSimulated({ session, drive }) {
      const unit = simulator.find(workbench.session(session).unit);
      if (!unit) throw new AduError('unplugged', 'The simulated unit is unplugged. Plug it in.');
      if (drive.to === 'input') unit.board.drive(drive.line, drive.signal);
      else if (drive.to === 'analog') unit.board.volts[drive.channel] = drive.volts;
      else unit.packetsPerSecond = drive.packetsPerSecond;
    },
  };
}
