import { AduError } from '../problem';
import type { Transport } from '../transport/transport';
import { openWhenFree } from '../unit/open-when-free';
import { Unit } from '../unit/unit';
import type * as Api from './api';
import * as given from './arguments';
import { chooseUnit, simulate } from './choice';
import { handleOn } from './handle';
import { describeUnit } from './results';
import { RejectionGate } from './rejection-gate';

/** Makes the library's functions, which reach real units through `hardware`. */
export function createLibrary(hardware: Transport): Pick<typeof Api, 'listUnits' | 'openUnit'> {
  const rejectionGate = new RejectionGate();
  return {
    async listUnits(options) {
      const choice = given.checkOptions(given.listOptions, options);
      const transport = choice.simulate ? await simulate(choice) : hardware;
      return (await transport.list()).map(describeUnit);
    },

    async openUnit(options) {
      const { timeoutMs, gapMs, waitMs, ...choice } = given.checkOptions(
        given.openOptions,
        options,
      );
      if (choice.serial !== undefined && choice.product !== undefined) {
        throw new AduError('invalid', 'Give serial or product, not both.');
      }
      const transport = choice.simulate ? await simulate(choice) : hardware;
      const info = chooseUnit(await transport.list(), choice);
      const unit = new Unit(info, { timeoutMs: () => timeoutMs, gapMs: () => gapMs });
      await openWhenFree(unit, transport, waitMs);
      return handleOn(unit, rejectionGate);
    },
  };
}
