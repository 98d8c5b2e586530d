// The entry point of aductl.

import { outputDrain } from '../files/output-drain';
import { standardOutput } from '../files/standard-output';
import { HidTransport } from '../transport/hid-transport';
import { onEndingSignal } from '../unit/signals';
import { exitProcess } from './exit';
import { runAductl } from './program';

const interruption = new AbortController();
onEndingSignal((name) => {
  interruption.abort(name);
  outputDrain.limitWaits();
});

const transport = new HidTransport({ holder: 'aductl' });
void runAductl(process.argv.slice(2), {
  stdin: () => process.stdin,
  stdout: standardOutput(1),
  stderr: standardOutput(2),
  interruption: interruption.signal,
  transport,
}).then((exitCode) => exitProcess(exitCode, interruption.signal, transport));
