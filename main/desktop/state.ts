// Builds the `AppState` that is sent to the window.

import type { AppState, Preferences, SimulatorView, ViewName } from '../../preload/contract';
import { VIEWS } from '../../preload/contract/names';
import { now } from '../clock/clock';
import { toProblem } from '../problem';
import { controlsOf } from '../protocol/controls';
import type { Model } from '../protocol/model';
import { modelOf, MODELS } from '../protocol/models';
import { SIMULATED_PRODUCT_IDS, type SimulatedUnit } from '../simulator/unit';
import type { UnitInfo } from '../transport/transport';
import type { Discovery } from '../unit/discovery';
import { detailOf, summaryOf } from '../workspace/views';
import type { Application } from './application';
import type { SettingsStore } from './settings/store';
import { rs232OptionsOf } from './unit-settings';

const DESCRIBED = MODELS.filter(({ data }) => data.rows.length > 0).map(
  ({ data }) => data.productId,
);

function simulatorView(unit: SimulatedUnit): SimulatorView {
  const { board, firmware, faults, productId, packetsPerSecond } = unit;
  const inputs = board.inputs.map(({ hertz }, line) => {
    return { isHigh: board.isDrivenHigh(line) && !hertz, hertz };
  });
  const fault = faults.findIndex((each) => each === board.fault);
  const hardware = { isLoopedBack: board.isLoopedBack, faults, fault };
  const stream = modelOf(productId).data.stream === 'yes' ? { packetsPerSecond } : {};
  return { inputs, volts: board.volts, hasRs232: firmware.hasRs232, ...hardware, ...stream };
}

function scanView({ units, isSlow, failure }: Discovery): AppState['scan'] {
  const state = isSlow ? 'slow' : units ? 'done' : 'first';
  return { state, problem: failure ? toProblem(failure) : undefined };
}

function viewsOf(model: Model): ViewName[] {
  const isUseless: Partial<Record<ViewName, boolean>> = {
    Panel: controlsOf(model).length === 0,
    Stream: model.data.stream === 'no',
  };
  return VIEWS.filter((view) => !isUseless[view]);
}

function preferencesOf(settings: SettingsStore, unit?: UnitInfo): Preferences {
  const { timeoutMs, lastSerial, autoReconnect, savedCommands, panes = {} } = settings.current;
  const rs232 = rs232OptionsOf(settings, unit);
  const { testLevel = 'connection' } = settings.current;
  return { timeoutMs, lastSerial, autoReconnect, testLevel, ...rs232, savedCommands, panes };
}

export function stateOf(app: Application): AppState {
  const { units, settings, shutdown, selection } = app;
  const selected = selection.workspace;
  const simulated = selected && app.simulator.find(selected.unit.info);
  const rows = selection.rowsOf(units.attached.list);
  // Until a row is picked, the window helps with the first model's commands.
  const picked = selected?.unit.info ?? rows.find(({ isPicked }) => isPicked);
  const { productId = DESCRIBED[0] ?? 0, like } = { ...picked };

  return {
    now: now(),
    attached: rows.map((row) => ({ ...row, nickname: settings.forUnit(row).nickname })),
    scan: scanView(units.attached.hardware),
    units: app.workspaces.map(summaryOf),
    selected: selected && {
      ...detailOf(selected),
      history: settings.forUnit(selected.unit.info).history,
      simulator: simulated && simulatorView(simulated),
    },
    model: { productId, like },
    views: viewsOf(modelOf(productId, like)),
    notices: [...app.notices].map(([topic, message]) => ({ topic, message })),
    problems: app.problems.view,
    unconnected: app.unconnected.view,
    question: shutdown.question,
    isQuitting: shutdown.isQuitting,
    preferences: preferencesOf(settings, picked),
    script: app.scriptSummary,
    nextTest: app.testSeries.next,
    models: { described: DESCRIBED, simulated: SIMULATED_PRODUCT_IDS },
  };
}
