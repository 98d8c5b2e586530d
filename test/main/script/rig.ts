import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { Connection } from '../../../main/connection/connection';
import { compileScript } from '../../../main/script/compile';
import { ScriptRun } from '../../../main/script/run';
import { SimulatedBus } from '../../../main/simulator/bus';

export function scratchFolder() {
  const folder = fs.mkdtempSync(path.join(tmpdir(), 'adu-test-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The payload of each report that the unit is sent from now on. */
export function listenTo(unit) {
  const sent = [];
  unit.on('write', (report) => {
    sent.push(Buffer.from(report.subarray(1)).toString('latin1').replace(/\0+$/, ''));
  });
  return sent;
}

/** Under fake timers, lets time pass until the promise settles. */
export async function settled(promise) {
  let isPending = true;
  const watched = promise.finally(() => (isPending = false));
  while (isPending) await vi.advanceTimersToNextTimerAsync();
  return watched;
}

/** An open simulated unit to run scripts on. */
export async function openRig(productId = 200, { pollMs = 0, timeoutMs = 100 } = {}) {
  const bus = new SimulatedBus({ pollMs });
  const unit = bus.plug(productId);
  const [info] = await bus.list();
  let run;
  const connection = await Connection.open(bus, info, {
    timeoutMs: () => timeoutMs,
    onLost: (error) => run?.notifyLost(error),
  });
  onTestFinished(() => connection.close(0));

  function start(text, options = {}) {
    const compiled = compileScript(text, connection.model);
    if ('errors' in compiled) throw new Error(`${JSON.stringify(compiled.errors)}\n${text}`);
    return (run = new ScriptRun(compiled.script, connection, options));
  }
  return { bus, unit, info, connection, start, sent: listenTo(unit) };
}
