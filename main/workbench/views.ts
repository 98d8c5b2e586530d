import type { CommandPipe } from '../protocol/reports';
import { nameUnit, type UnitInfo } from '../transport/transport';
import type { LogSummary } from './log/log';
import type { PanelView } from './panel/panel';
import type { WatchdogTestView } from './panel/watchdog-test';
import type { ConsoleView } from './pipe-console';
import type { RepeatView } from './repeater';
import type { Session, SessionStatus } from './session';
import type { StreamView } from './stream-monitor';
import type { Notice } from './unit-access';

export interface SessionSummary {
  id: number;
  unit: UnitInfo;
  name: string;
  status: SessionStatus;
  activities: string[];
  notices: Notice[];
}

export interface SessionView extends SessionSummary {
  consoles: Record<CommandPipe, ConsoleView>;
  log: LogSummary;
  panel: PanelView;
  watchdogTest: WatchdogTestView;
  stream: StreamView;
  repeat?: RepeatView;
  heldUp: string[];
  script: { revision: number; isRunning: boolean };
}

export function summarise({ id, unit, status, activities, notices }: Session): SessionSummary {
  return { id, unit, name: nameUnit(unit), status, activities, notices: [...notices.values()] };
}

export function viewOf(session: Session): SessionView {
  const { consoles, log, panel, watchdogTest, stream, repeater, script } = session;
  return {
    ...summarise(session),
    consoles: { device: consoles.device.view, rs232: consoles.rs232.view },
    log: log.summary,
    panel: panel.view,
    watchdogTest: watchdogTest.view,
    stream: stream.view,
    repeat: repeater.view,
    heldUp: session.heldUp.commands,
    script: { revision: script.revision, isRunning: script.run !== undefined },
  };
}
