import { HidTransport } from '../transport/hid-transport';
import { endBySignal, onEndingSignal } from '../unit/signals';
import { EXIT } from './exit-codes';
import { runAductl } from './program';

const SCAN_GRACE_MS = 250;

const interruption = new AbortController();
onEndingSignal((name) => interruption.abort(name));

// A reader that has gone must not end the process with the relays half switched.
process.stderr.on('error', () => undefined);
process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => {
  if (code === 'EPIPE') return;
  process.stderr.write('aductl: Could not write to standard output. Check where it leads.\n');
  process.once('exit', () => (process.exitCode = EXIT.trouble));
});

const args = process.argv.slice(2);
const transport = new HidTransport({ holder: 'aductl' });
void runAductl(args, {
  stdin: () => process.stdin,
  stdout: process.stdout,
  stderr: process.stderr,
  interruption: interruption.signal,
  transport,
}).then((exitCode) => {
  process.exitCode = exitCode;
  if (transport.isScanning) setTimeout(leaveHungScan, SCAN_GRACE_MS).unref();
});

function leaveHungScan(): void {
  if (transport.isScanning) endBySignal(interruption.signal.reason as NodeJS.Signals);
}
