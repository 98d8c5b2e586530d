// The appendix of a unit's test report: the system, the USB scan and the raw traffic. It lets a
// maintainer tell a fault of the unit from a fault of this program.
import os from 'node:os';
import type { Traffic } from '../connection/exchange';
import { toHex } from '../protocol/hid-reports';
import { counted, showControls } from '../protocol/text';
import type { RunResult } from '../run/result';
import type { Transport } from '../transport/transport';
import type { Unit } from '../unit/unit';

/** The traffic is cut off at several times a test's usual amount, in case the unit floods it. */
const MOST_CHARACTERS = 100_000;

export async function describeScan(transport: Transport, { info }: Unit): Promise<string> {
  if (info.simulated) return 'None: the unit is simulated.';
  return (await transport.describeScan?.()) ?? 'None.';
}

/** Starts recording the unit's traffic. The returned function stops, and gives the appendix. */
export function startAppendix(unit: Unit, scan: string): () => RunResult['appendix'] {
  const rows: string[] = [];
  let [start, size, leftOut] = [NaN, 0, 0];
  const keep = ({ time, kind, text, reports }: Traffic): void => {
    start ||= time;
    const head = `${String(Math.round(time - start)).padStart(6)}  ${kind.padEnd(10)}  ${showControls(text).padEnd(7)}`;
    const row = [head, ...reports.map(showReport)].join('  ');
    size += row.length;
    if (size > MOST_CHARACTERS) leftOut++;
    else rows.push(row);
  };
  unit.on('traffic', keep);

  return () => {
    unit.off('traffic', keep);
    const table = rows.length > 0 ? ['    ms  kind        text     bytes', ...rows] : ['None.'];
    if (leftOut > 0) table.push(`Left out: ${counted(leftOut, 'later message')}.`);
    return [
      { title: 'System', text: describeSystem() },
      { title: 'USB scan', text: scan },
      { title: 'Raw reports', text: table.join('\n') },
    ];
  };
}

/** Shows a report in hex. Its padding is only counted, since 64 bytes would fill three lines. */
function showReport(report: Uint8Array): string {
  const length = Math.max(report.findLastIndex(Boolean) + 1, 8);
  const padding = report.length - length;
  return toHex(report.subarray(0, length)) + (padding > 0 ? ` and ${padding} × 00` : '');
}

function describeSystem(): string {
  const { electron, node } = process.versions;
  const engines = electron ? `Electron ${electron}, Node ${node}` : `Node ${node}`;
  return `${os.type()} ${os.release()} ${os.arch()}\n${engines}`;
}
