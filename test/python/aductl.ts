// aductl on one simulated ADU200, whose relays keep their state in a file from one process to the next.
import fs from 'node:fs';
import { runAductl } from '../../main/cli/program';
import { SimulatedBus } from '../../main/simulator/bus';

const { RELAYS_FILE } = process.env;
const transport = new SimulatedBus();
const unit = transport.plug(200, 'A00222');
unit.board.relays = Number(fs.readFileSync(RELAYS_FILE, 'utf8'));
unit.on('write', () => queueMicrotask(() => fs.writeFileSync(RELAYS_FILE, `${unit.board.relays}`)));

const interruption = new AbortController();
process.on('SIGTERM', (name) => interruption.abort(name));
const { stdout, stderr } = process;
void runAductl(process.argv.slice(2), {
  stdin: () => process.stdin,
  stdout,
  stderr,
  interruption: interruption.signal,
  transport,
}).then((code) => (process.exitCode = code));
