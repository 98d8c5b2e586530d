import { buffer } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';
import { ScriptRun } from '../../../main/run/script-run';
import { csvReport, htmlReport } from '../../../main/reports';
import { SimulatedBus } from '../../../main/simulator/bus';
import { Unit } from '../../../main/unit/unit';
import { compileScript } from '../../support/compile';

/** The payload of each report that the unit is sent from now on. */
export function listenTo(unit) {
  const sent = [];
  unit.on('write', (report) => {
    sent.push(Buffer.from(report.subarray(1)).toString('latin1').replace(/\0+$/, ''));
  });
  return sent;
}

export const csvOf = async (result) => (await buffer(csvReport(result, []))).toString();
export const htmlOf = async (result) => (await buffer(htmlReport(result))).toString();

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
  const open = new Unit(info, { timeoutMs: () => timeoutMs });
  await open.connect(bus);
  onTestFinished(() => {
    for (const activity of open.activities) activity.cutShort('The test is over.');
    return vi.isFakeTimers() ? settled(open.close()) : open.close();
  });

  /** The run, with a `stop` and a promise of its result. */
  function start(text, options = {}) {
    const compiled = compileScript(text, open.model);
    if ('errors' in compiled) throw new Error(`${JSON.stringify(compiled.errors)}\n${text}`);
    const activity = open.start(new ScriptRun(compiled.script, { text, ...options }));
    const finished = activity.ended.then(() => activity.work.result);
    return Object.assign(activity.work, {
      activity,
      finished,
      stop: () => activity.stop('Enough.'),
    });
  }
  return { bus, unit, info, open, start, sent: listenTo(unit) };
}
