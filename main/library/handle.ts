import { SinglePulse } from '../activities/single-pulse';
import { AduError } from '../problem';
import { deviceRequest, rs232Request, type Request } from '../protocol/request';
import type { Unit } from '../unit/unit';
import type * as Api from './api';
import * as given from './arguments';
import { describeExchange, describeUnit, requireFullReply } from './results';
import type { RejectionGate } from './rejection-gate';

/** Wraps an open unit in the library's public interface. */
export function handleOn(unit: Unit, rejectionGate: RejectionGate): Api.OpenUnit {
  /** `close({ allOff: true })` sets this, and later calls of `close` or `allOff` wait for it. */
  let lastAllOff: Promise<Api.AllOffResult> | undefined;

  function requireInUse(): void {
    if (lastAllOff) throw new AduError('not-open', `Nothing was sent: ${unit.name} is closed.`);
  }

  const exchange = (check: () => Request): Promise<Api.Exchange> =>
    rejectionGate.holdBackFailure(async () => {
      const request = check();
      requireInUse();
      const outcome = await unit.send(request);
      requireFullReply(request, outcome);
      return describeExchange(request, outcome);
    });

  async function switchOffAndClose(): Promise<Api.AllOffResult> {
    const result = await unit.allOff();
    await unit.close();
    return result;
  }

  function close(options: { allOff: true }): Promise<Api.AllOffResult>;
  function close(options?: { allOff?: boolean }): Promise<void>;
  async function close(options?: unknown): Promise<unknown> {
    const { allOff } = given.checkCloseOptions(options);
    if (allOff) return (lastAllOff ??= rejectionGate.guard(switchOffAndClose()));
    await (lastAllOff ?? rejectionGate.guard(unit.close()));
  }

  unit.on('note', ({ topic, message }) => {
    if (topic === 'sharing') process.emitWarning(message, { code: 'ADU_SHARED' });
  });

  return {
    unit: describeUnit(unit.info),
    send: (text, options) =>
      exchange(() => {
        const { raw } = given.checkOptions(given.sendOptions, options);
        return deviceRequest(unit.model, given.checkText(text), { unchecked: raw });
      }),
    rs232: (text, options) =>
      exchange(() => {
        const { terminator, ...rest } = given.checkOptions(given.rs232Options, options);
        return rs232Request(unit.model, given.checkText(text), terminator, rest);
      }),
    pulse: (relay, ms) =>
      rejectionGate.holdBackFailure(async () => {
        const order = given.checkPulse(relay, ms);
        requireInUse();
        const { closedMs } = await SinglePulse.start(unit, { ...order, origin: 'user' });
        return { closedMs: Number(closedMs.toFixed(3)) };
      }),
    allOff: () => lastAllOff ?? rejectionGate.guard(unit.allOff()),
    close,
  };
}
