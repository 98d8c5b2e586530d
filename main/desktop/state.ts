import { toProblem, type Problem } from '../problem';
import { modelOf, MODELS } from '../protocol/models';
import { SIMULATED_PRODUCT_IDS, type SimulatedUnit } from '../simulator/unit';
import type { UnitInfo } from '../transport/transport';
import { summarise, viewOf, type SessionSummary, type SessionView } from '../workbench/views';
import type { Desk } from './desk';
import type { Settings, UnitSettings } from './settings/schema';

export interface AttachedUnit extends UnitInfo {
  nickname: string;
  /** The session that has it open. */
  session?: number;
}

/** What is wired to a simulated unit. */
export interface SimulatorView {
  inputs: { isHigh: boolean; hertz: number }[];
  volts: number[];
  hasRs232: boolean;
  /** Absent on a model with no stream. */
  packetsPerSecond?: number;
}

export type Tab = SessionSummary & Pick<UnitSettings, 'nickname'>;
export type SelectedUnit = SessionView & UnitSettings & { simulator?: SimulatorView };

/** All that the window shows. Only the selected unit is sent in full. */
export interface AppState {
  /** Undefined until the first scan is done. */
  attached?: AttachedUnit[];
  scanProblem?: Problem;
  tabs: Tab[];
  selected?: SelectedUnit;
  notices: { topic: string; message: string }[];
  preferences: Pick<
    Settings,
    'timeoutMs' | 'lastSerial' | 'autoReconnect' | 'terminator' | 'savedCommands'
  >;
  script: { path?: string; isSaved: boolean; isLocked: boolean; loads: number };
  /** Product ids. */
  models: { described: number[]; simulated: readonly number[] };
}

const DESCRIBED = MODELS.filter(({ data }) => data.rows.length > 0).map(
  ({ data }) => data.productId,
);

function simulatorView({
  board,
  firmware,
  productId,
  packetsPerSecond,
}: SimulatedUnit): SimulatorView {
  const inputs = board.inputs.map(({ isHigh, hertz }) => ({ isHigh: isHigh && !hertz, hertz }));
  const stream = modelOf(productId).data.stream === 'yes' ? { packetsPerSecond } : {};
  return { inputs, volts: board.volts, hasRs232: firmware.hasRs232, ...stream };
}

export function stateOf(desk: Desk): AppState {
  const { workbench, settings, selected } = desk;
  const { scan, sessions, simulator } = workbench;
  const { timeoutMs, lastSerial, autoReconnect, terminator, savedCommands, script } =
    settings.current;
  const simulated = selected && simulator.find(selected.unit);

  return {
    attached: scan?.units.map((unit) => ({
      ...unit,
      nickname: settings.forUnit(unit).nickname,
      session: workbench.holderOf(unit)?.id,
    })),
    scanProblem: scan?.failure ? toProblem(scan.failure) : undefined,
    tabs: sessions.map((session) => ({
      ...summarise(session),
      nickname: settings.forUnit(session.unit).nickname,
    })),
    selected: selected && {
      ...viewOf(selected),
      ...settings.forUnit(selected.unit),
      simulator: simulated && simulatorView(simulated),
    },
    notices: [...desk.notices].map(([topic, message]) => ({ topic, message })),
    preferences: { timeoutMs, lastSerial, autoReconnect, terminator, savedCommands },
    script: {
      path: script.path,
      isSaved: script.isSaved,
      isLocked: desk.isScriptLocked,
      loads: desk.scriptLoads,
    },
    models: { described: DESCRIBED, simulated: SIMULATED_PRODUCT_IDS },
  };
}
