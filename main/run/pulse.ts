import { now } from '../clock/clock';
import type { Traffic } from '../connection/exchange';
import { relayStatesOf } from '../protocol/effects';
import { formatDuration } from '../protocol/text';
import type { Task } from '../script/task';
import { REASONS } from '../unit/reasons';
import { inMs, type StepContext, type StepEnd } from './step';

type Pulse = Extract<Task, { kind: 'pulse' }>;

/** Closes a relay for a time, and reports how long it really was closed, whatever opened it. */
export async function pulse(step: StepContext, task: Pulse): Promise<StepEnd> {
  const { relay, close, open, ms } = task;
  const { activity, time, addLabels } = step;
  const { unit } = activity;
  // The computer does not wait for a pulse before it sleeps, even for one in `finally`.
  if (unit.asleep.aborted) return { status: 'trouble', detail: `Not pulsed. ${REASONS.sleep}` };

  const stops = [step.signal, activity.switchedOff, unit.asleep];
  const over = new AbortController();
  const end = (): void => over.abort();
  let closedAt: number | undefined;
  let opening: { at: number; by: string; isOwn: boolean } | undefined;
  /** Only a known command sets this, since the unit may have ignored any other. */
  let isSurelyOpen = false as boolean;
  const watch = (traffic: Traffic): void => {
    if (traffic.kind !== 'sent' || closedAt === undefined) return;
    const { request, sentAt: at = now() } = traffic.exchange;
    if (!relayStatesOf(request).some(([id, state]) => id === relay && state === 0)) return;
    opening ??= { at, by: request.text, isOwn: request === open };
    isSurelyOpen ||= request.command !== undefined;
    end();
  };
  unit.on('traffic', watch);
  for (const stop of stops) stop.addEventListener('abort', end);
  let cutBy: string | undefined;
  try {
    await step.send(close, { onWrite: (at) => (closedAt = at) });
    await time.wait(ms, over.signal);
    const stop = stops.find(({ aborted }) => aborted);
    cutBy = stop && String(stop.reason);
    // No signal can withdraw the opening. It is left out if the relay is already open, since it
    // could then only undo a later command.
    if (!isSurelyOpen) await step.send(open, { signal: undefined });
  } catch (error) {
    if (closedAt === undefined) throw error;
    if (!opening) {
      const doubt = addLabels(`${relay} may still be closed`, close);
      return { status: 'trouble', detail: `${doubt}. ${String(activity.cut.reason)}` };
    }
  } finally {
    unit.off('traffic', watch);
    for (const stop of stops) stop.removeEventListener('abort', end);
  }

  const [start, { at, by, isOwn }] = [closedAt ?? NaN, opening ?? { at: NaN, by: '', isOwn: true }];
  const closedFor = (durationMs: number, but = '', why = ''): Omit<StepEnd, 'status'> => ({
    durationMs,
    detail: addLabels(`${relay} was closed for ${inMs(durationMs)}${but}`, close) + why,
  });
  const planned = `, not ${formatDuration(ms)}`;
  const expiry = unit.watchdog.lastExpiry;
  if (expiry && expiry.at > start && expiry.at <= at) {
    const cause = `the watchdog opens every relay after ${formatDuration(expiry.afterMs)} without a command`;
    const advice = 'Give it a longer time, or turn it off with WD0.';
    const outcome = expiry.wasSurelyArmed
      ? closedFor(expiry.at - start, planned, `: ${cause}. ${advice}`)
      : closedFor(at - start, ' at most', `: if it is still armed, ${cause}. ${advice}`);
    return { status: 'failed', ...outcome, cutBy };
  }
  if (cutBy) return { status: 'done', ...closedFor(at - start, planned), cutBy };
  if (!isOwn) return { status: 'failed', ...closedFor(at - start, planned, `: ${by} opened it.`) };
  return { status: 'done', ...closedFor(at - start) };
}
