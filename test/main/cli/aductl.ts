import { PassThrough } from 'node:stream';
import { runAductl } from '../../../main/cli/program';
import { SimulatedBus } from '../../../main/simulator/bus';
import { listenTo } from '../run/rig';

/** Runs aductl in this process. `isTTY` puts its standard error on a terminal. */
export async function aductl(
  args,
  { transport, interruption = AbortSignal.any([]), isTTY, stdin },
) {
  const output = { stdout: '', stderr: '' };
  const code = await runAductl(args, {
    stdin: () => stdin,
    // One character a byte, as a reader of the pipe gets them.
    stdout: {
      write: (text, encoding) => (output.stdout += Buffer.from(text, encoding).toString('latin1')),
    },
    stderr: { write: (text) => (output.stderr += text), isTTY },
    interruption,
    transport,
  });
  return { code, ...output };
}

/** One unit, A00222, in the place of the real ones. */
export function benchWith(productId, { isTTY = false } = {}) {
  const bus = new SimulatedBus({ pollMs: 0 });
  const unit = bus.plug(productId, 'A00222');
  const sent = listenTo(unit);
  const ctrlC = new AbortController();
  const stdin = new PassThrough();
  return {
    stdin,
    bus,
    unit,
    sent,
    run: (...args) => aductl(args, { transport: bus, interruption: ctrlC.signal, isTTY, stdin }),
    interrupt: () => ctrlC.abort('SIGINT'),
    unplug: () => setTimeout(() => bus.unplug(unit), 20),
    on: (command, action) => unit.on('write', () => sent.at(-1) === command && action()),
  };
}
