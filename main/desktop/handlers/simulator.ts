import type { Handlers, simulatorChannels } from '../../../preload/contract';
import { AduError } from '../../problem';
import type { Application } from '../application';
import { openUnit } from './units';

export function simulatorHandlers(app: Application): Handlers<typeof simulatorChannels> {
  const { simulator } = app;
  return {
    simulate({ productId }) {
      const address = simulator.addressOf(simulator.plug(productId));
      return openUnit(app, { by: 'address', text: address });
    },

    async plugSimulated({ unitId, isPlugged }) {
      const { info } = app.workspace(unitId).unit;
      const plugged = simulator.find(info);
      if (plugged && !isPlugged) simulator.unplug(plugged);
      if (!plugged && isPlugged && info.simulated) simulator.plug(info.productId, info.serial);
      await app.units.attached.simulated.scan();
    },

    driveSimulated({ unitId, drive }) {
      const unit = simulator.find(app.workspace(unitId).unit.info);
      if (!unit) throw new AduError('unplugged', 'The simulated unit is unplugged. Plug it in.');
      if (drive.to === 'input') unit.board.drive(drive.line, drive.signal);
      else if (drive.to === 'analog') unit.board.volts[drive.channel] = drive.volts;
      else if (drive.to === 'relays') unit.board.isLoopedBack = drive.isLoopedBack;
      else if (drive.to === 'hardware') unit.board.fault = unit.faults[drive.fault];
      else unit.packetsPerSecond = drive.packetsPerSecond;
    },
  };
}
