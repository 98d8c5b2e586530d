import { deviceRequest } from '../../../main/protocol/request';
import { finish, pass } from '../../support/clock';
import { openRig } from './rig';

/** A unit whose every write takes 8 ms. */
export async function timedRig(productId = 200) {
  const rig = await openRig(productId, { pollMs: 8, timeoutMs: 500 });
  await pass(200);
  return {
    ...rig,
    run: (text) => finish(rig.start(text).finished),
    type: (text) => finish(rig.open.send(deviceRequest(rig.open.model, text))),
    /** PA0 is high between these times from now. */
    highFrom(from, to = 60_000) {
      setTimeout(() => rig.unit.board.drive(0, true), from);
      setTimeout(() => rig.unit.board.drive(0, false), to);
    },
  };
}
