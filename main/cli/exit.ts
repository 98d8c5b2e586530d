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

/** The descriptors that were terminals at the start. `isatty` is false after a hang-up. */
const terminals = [0, 1, 2].filter((descriptor) => isatty(descriptor));

/** Delivers the remaining output and ends the process. Call it once the units are closed. */
export async function exitProcess(
  exitCode: number,
  interruption: AbortSignal,
  transport: { isScanning: boolean },
): Promise<void> {
  process.exitCode = (await deliverOutput()) ? exitCode : EXIT.trouble;
  // At exit Node aborts if it cannot restore a hung-up terminal, but it skips a closed descriptor.
  process.once('exit', () => terminals.filter((each) => !isatty(each)).forEach(closeSync));

  if (terminals.length > 0 && canDieOf('SIGINT')) {
    // A pending Ctrl-C is handled within two turns. After that, a new one kills the process.
    await nextTurn().then(nextTurn);
    process.removeAllListeners('SIGINT');
  }
  if (!interruption.aborted) return;

  const signal = interruption.reason as NodeJS.Signals;
  // A shell loop stops only if Ctrl-C killed its child, so die of SIGINT whatever the exit code.
  // That matters most after a failed clean-up.
  const isCause = signal === 'SIGINT' || process.exitCode === 128 + constants.signals[signal];
  if (terminals.length > 0 && isCause && canDieOf(signal)) endBySignal(signal);

  const leave = (): void => {
    if (transport.isScanning || outputDrain.stalled.some(({ holdsThread }) => holdsThread))
      endBySignal(signal);
    else process.exit();
  };
  // A hung scan or a stalled output would keep the process from ending by itself.
  if (transport.isScanning || outputDrain.stalled.length > 0) setTimeout(leave, GRACE_MS).unref();
}

/**
 * Flushes both outputs, and gives false if standard output failed. A closed pipe or terminal does
 * not count as a failure.
 */
async function deliverOutput(): Promise<boolean> {
  const [stdout, stderr] = [standardOutput(1), standardOutput(2)];
  const [, isStderrFlushed] = await Promise.all([stdout.flush(), stderr.flush()]);
  const { failure, isTTY } = stdout;
  const hasFailed = failure && !isTTY && !['EPIPE', 'EOF'].includes(codeOf(failure));
  if (isStderrFlushed && (hasFailed || outputDrain.stalled.length > 0)) {
    const fault = hasFailed
      ? 'Could not write to standard output'
      : 'Output that nothing read was dropped';
    void stderr.write(`aductl: ${fault}. Check where it leads.\n`);
    await stderr.flush();
  }
  return !hasFailed;
}
