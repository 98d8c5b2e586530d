// Builds what the window shows of a unit from its workspace.

import type {
  ActivityView,
  OffReportView,
  SelectedUnit,
  UnitSummary,
} from '../../preload/contract';
import { unitKey } from '../transport/transport';
import type { Activity } from '../unit/activity';
import { isOffFault, type OffReport } from '../unit/all-off';
import type { Panel } from './panel/panel';
import type { Workspace } from './workspace';

const UNDER_WAY = {
  pending: 'Opening the relays…',
  written: 'Not confirmed yet: the command went out. Waiting for the unit to answer…',
};

const MISSED: OffReport = {
  outcome: 'unswitchable',
  message: 'Not switched: it was not connected at the time.',
};

function activityView({ id, work }: Activity, panel: Panel): ActivityView {
  const { text, fraction, isCleaningUp = false } = work.progress;
  const isDriving = work.role === 'drives';
  const view = { id, name: work.name, progress: text, fraction, isDriving, isCleaningUp };
  const lull = id === panel.recording.activityId ? panel.lull : undefined;
  if (!lull) return view;
  return {
    ...view,
    progress: `nothing is coming: Live is ${lull} (${text})`,
    needsLive: lull === 'off',
  };
}

function offReportView({ unit, leftOn }: Workspace): OffReportView | undefined {
  const { model, offReport } = unit;
  const mayBeOn = leftOn.missedByAllOff;
  if (typeof offReport === 'string') {
    return { outcome: 'pending', message: UNDER_WAY[offReport], isFault: false, mayBeOn };
  }
  // The unit's own report ends with its connection, but a relay that All Off missed stays on.
  const report = offReport ?? (mayBeOn.length > 0 ? MISSED : undefined);
  return report && { ...report, isFault: isOffFault(model, report), mayBeOn };
}

export function summaryOf(workspace: Workspace): UnitSummary {
  const { unit, notices, latestRun, panel, settings, leftOn } = workspace;
  const { id, info, name, status, activities } = unit;
  return {
    id,
    info,
    name,
    nickname: settings.get().nickname,
    status,
    relays: panel.relays,
    watchdog: { armedMs: unit.watchdog.guardMs, hasRunOut: unit.watchdog.hasRunOut },
    leftOn: status === 'open' || status === 'closing' ? [] : leftOn.ids,
    activities: activities.map((activity) => activityView(activity, panel)),
    offReport: offReportView(workspace),
    notices: [...notices.values()],
    run: latestRun.summary,
  };
}

export function detailOf(workspace: Workspace): Omit<SelectedUnit, 'history'> {
  const { unit, consoles, delayedCommands, log, panel, stream } = workspace;
  return {
    ...summaryOf(workspace),
    scopes: {
      model: `ADU${unit.info.productId}`,
      unit: unit.info.serial ? unitKey(unit.info) : undefined,
    },
    consoles: { device: consoles.device.view, rs232: consoles.rs232.view },
    delayedCommands: delayedCommands.commands,
    log: log.summary,
    panel: panel.view,
    stream: stream.view,
  };
}
