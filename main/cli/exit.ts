import { closeSync } from 'node:fs';
import { constants } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { codeOf } from '../files/file-error';
import { outputDrain } from '../files/output-drain';
import { standardOutput } from '../files/standard-output';
import { canDieOf, endBySignal } from '../unit/signals';
import { EXIT } from './exit-codes';

const GRACE_MS = 250;

/** As they were at the start: one that has hung up no longer counts as a terminal. */
const terminals = [0, 1, 2].filter((descriptor) => isatty(descriptor));

/** Ends the process, once the work on the units is over. */
export async function exitProcess(
  exitCode: number,
  interruption: AbortSignal,
  transport: { isScanning: boolean },
): Promise<void> {
  process.exitCode = (await deliverOutput()) ? exitCode : EXIT.trouble;
  // Node aborts if it cannot restore a terminal's settings, but passes over one that is closed.
  process.once('exit', () => terminals.filter((each) => !isatty(each)).forEach(closeSync));

  if (terminals.length > 0 && canDieOf('SIGINT')) {
    // A Ctrl-C that has come is heard in these two turns, and a later one ends the process.
    await nextTurn().then(nextTurn);
    process.removeAllListeners('SIGINT');
  }
  if (!interruption.aborted) return;

  const signal = interruption.reason as NodeJS.Signals;
  // A shell ends its loop only if Ctrl-C killed the child, which matters most after a failed clean-up.
  const isCause = signal === 'SIGINT' || process.exitCode === 128 + constants.signals[signal];
  if (terminals.length > 0 && isCause && canDieOf(signal)) endBySignal(signal);

  const leave = (): void => {
    if (transport.isScanning || outputDrain.stalled.some(({ holdsThread }) => holdsThread))
      endBySignal(signal);
    else process.exit();
  };
  // What hangs would keep the process from ending by itself.
  if (transport.isScanning || outputDrain.stalled.length > 0) setTimeout(leave, GRACE_MS).unref();
}

/** False if standard output failed. A reader that has gone, or a closed terminal, is no failure. */
async function deliverOutput(): Promise<boolean> {
  const [stdout, stderr] = [standardOutput(1), standardOutput(2)];
  const [, isHeard] = await Promise.all([stdout.flush(), stderr.flush()]);
  const { failure, isTTY } = stdout;
  const hasFailed = failure && !isTTY && !['EPIPE', 'EOF'].includes(codeOf(failure));
  if (isHeard && (hasFailed || outputDrain.stalled.length > 0)) {
    const fault = hasFailed
      ? 'Could not write to standard output'
      : 'Output that nothing read was dropped';
    void stderr.write(`aductl: ${fault}. Check where it leads.\n`);
    await stderr.flush();
  }
  return !hasFailed;
}
