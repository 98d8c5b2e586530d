import { SimulatedBus } from '../../../main/simulator/bus';
import { Probe } from '../../contract/probe';
import { pass } from '../../support/clock';

export const [DEVICE, RS232, STREAM] = [1, 2, 3];
export const TIMEOUT_MS = 500;

/** A simulated unit, not yet open, whose counter n holds 10 + n so that replies can be told apart. */
export function plug(productId = 200, options = {}) {
  const bus = new SimulatedBus();
  const unit = bus.plug(productId, 'A00222');
  unit.board.inputs.forEach((input, n) => (input.count = 10 + n));
  const received = [];
  unit.on('write', (report) =>
    received.push(Buffer.from(report).toString('latin1', 1).replace(/\0+$/, '')),
  );
  const probe = new Probe(bus, 'A00222', { timeoutMs: () => TIMEOUT_MS, ...options });
  return { bus, unit, probe, received };
}

/** The same, open and past the time in which it listens for old replies. */
export async function open(productId?) {
  const bench = plug(productId);
  await bench.probe.open();
  await pass(200);
  return bench;
}
