import { GAP_MS, TIMEOUT_MS, type ConnectionOptions } from '../../connection/connection';
import { quote } from '../../protocol/escapes';
import { modelOf } from '../../protocol/models';
import { terminatorOf, TERMINATORS } from '../../protocol/rs232';
import { showControls } from '../../protocol/text';
import type { ReplayEntry } from '../../script/replay-state';
import { describeEntry, planEntries } from '../../script/from-log';
import { nameUnit, type UnitInfo } from '../../transport/transport';
import { exchangesByHand } from './as-script';
import type { Log } from './log';

/**
 * A Python program that repeats what the user did by hand: the class in assets/python, then a call
 * for each exchange. All text goes through `quote`, whose escapes mean the same in Python.
 */
export function logAsPython(log: Log, unit: UnitInfo, timing: ConnectionOptions): string {
  const entries = planEntries(modelOf(unit.productId, unit.like), exchangesByHand(log, unit));
  const steps = entries.flatMap((entry) => {
    const comment = describeEntry(entry);
    const step = comment ? `${writeCall(entry)}  # ${comment}` : writeCall(entry);
    return entry.waitMs > 0 ? [step, `time.sleep(${entry.waitMs / 1000})`] : step;
  });
  return [
    textOfClass(),
    '',
    'if __name__ == "__main__":',
    `    # From the log of ${showControls(nameUnit(unit))}.`,
    ...(unit.simulated ? [`    # This opens the only real ADU${unit.productId}.`] : []),
    `    with Adu(${writeArguments(unit, timing)}) as adu:`,
    ...steps.map((step) => `        ${step}`),
    '',
  ].join('\n');
}

/**
 * Gives the text of adu.py, which is bundled into the app. A plain import would keep the
 * benchmarks, which have no bundler, from loading this file.
 */
function textOfClass(): string {
  const files = import.meta.glob<string>('../../../assets/python/adu.py', {
    query: '?raw',
    import: 'default',
    eager: true,
  });
  return Object.values(files).join('');
}

function writeArguments(unit: UnitInfo, timing: ConnectionOptions): string {
  const [timeoutMs, gapMs] = [timing.timeoutMs(), timing.gapMs?.() ?? GAP_MS.default];
  const values = [
    unit.serial && !unit.simulated && quote(unit.serial),
    `product_id=${unit.productId}`,
    timeoutMs !== TIMEOUT_MS.default && `timeout=${timeoutMs / 1000}`,
    gapMs !== GAP_MS.default && `gap=${gapMs / 1000}`,
  ];
  return values.filter(Boolean).join(', ');
}

/**
 * Writes the Python call for one exchange. The Python class treats silence as an error, so a reply
 * that is only possible is awaited only if the log has one.
 */
function writeCall({ pipe, text, lines, reply, command }: ReplayEntry): string {
  if (pipe === 'device') {
    const isQuery = command ? command.query : reply !== undefined;
    return isQuery ? `print(adu.query(${quote(text)}))` : `adu.send(${quote(text)})`;
  }
  const end = TERMINATORS[terminatorOf(text)];
  const values = [quote(text.slice(0, text.length - end.length))];
  if (end !== TERMINATORS.CR) values.push(`end=${quote(end)}`);
  if (reply === undefined) return `adu.rs232(${values.join(', ')}, lines=0)`;
  if (lines !== undefined) values.push(`lines=${lines}`);
  // A terminal would act on the reply's control characters, and may not be able to show the rest.
  return `print(ascii(adu.rs232(${values.join(', ')})))`;
}
