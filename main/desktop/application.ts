import path from 'node:path';
import type { ScriptSummary } from '../../preload/contract';
import { savesUnderWay } from '../files/save';
import { AduError } from '../problem';
import { Records } from '../records/records';
import { Ring } from '../ring';
import { SimulatedBus } from '../simulator/bus';
import type { Transport } from '../transport/transport';
import type { Activity } from '../unit/activity';
import { OpenUnits } from '../unit/open-units';
import type { Unit } from '../unit/unit';
import { Workspace } from '../workspace/workspace';
import { Shutdown } from './shutdown';
import { findingsOf, type CheckScript } from './script/findings';
import { OpenScript } from './script/open-script';
import { Selection } from './selection';
import { SettingsStore } from './settings/store';
import { ActiveProblems } from './active-problems';
import { withLastFolder, type System } from './system';
import { TestSeries } from './test-series';
import { UnconnectedUnits } from './unconnected-units';
import { rs232OptionsOf, settingsOf } from './unit-settings';

const RECENT_ERRORS = 30;
/**
 * This wait is longer than aductl's, since the machine is busy drawing as a unit opens, and nobody
 * types a command that soon.
 */
const FIRST_REPORT_MS = 150;

interface ApplicationOptions {
  hardware: Transport;
  /** The path of the settings file. The records folder is kept beside it. */
  settingsPath: string;
  system: System;
  /** Checks scripts. By default they are checked on this thread. */
  checkScript?: CheckScript;
  onChange: () => void;
}

/** The app behind the window, free of Electron. It holds all state, so the page can reload. */
export class Application {
  readonly simulator = new SimulatedBus();
  readonly units: OpenUnits;
  readonly shutdown: Shutdown;
  readonly unconnected = new UnconnectedUnits(this);
  readonly testSeries = new TestSeries(this);
  readonly selection = new Selection(() => this.workspaces);
  readonly settings: SettingsStore;
  readonly records: Records;
  readonly script: OpenScript;
  readonly checkScript: CheckScript;
  readonly system: System;
  /** Messages that are not about any one unit, by topic. */
  readonly notices = new Map<string, string>();
  readonly problems = new ActiveProblems(this);
  readonly recentErrors = new Ring<string>(RECENT_ERRORS);
  readonly changed: () => void;
  readonly #workspaces = new WeakMap<Unit, Workspace>();

  constructor({ hardware, settingsPath, system, checkScript, onChange }: ApplicationOptions) {
    this.changed = onChange;
    this.settings = new SettingsStore(settingsPath, (...notice) => this.notify(...notice));
    this.system = withLastFolder(system, this.settings);
    this.script = new OpenScript(this.settings);
    this.checkScript = checkScript ?? ((request) => Promise.resolve(findingsOf(request)));
    this.records = new Records(path.join(path.dirname(settingsPath), 'records'), {
      isOn: () => this.keepsRecords,
      changed: onChange,
      notify: (...notice) => this.notify(...notice),
    });
    this.units = new OpenUnits(hardware, this.simulator, {
      unitOptions: (info) => ({
        timeoutMs: () => this.settings.current.timeoutMs,
        gapMs: () => rs232OptionsOf(this.settings, info).gapMs,
        firstReportMs: FIRST_REPORT_MS,
      }),
      autoReconnect: () => this.settings.current.autoReconnect,
      created: (unit) => {
        const workspace = new Workspace(unit, settingsOf(this.settings, unit), onChange);
        this.#workspaces.set(unit, workspace);
        // Records are attached at the first change of status, since opening the unit may fail.
        unit.once('status', () => void this.records.attach(workspace));
      },
      changed: onChange,
      failed: (error) => this.noteError(error),
    });
    this.shutdown = new Shutdown(this.units, {
      changed: onChange,
      save: async () => {
        await Promise.all([this.settings.flush(), this.records.flush()]);
      },
      unsaved: () => unsavedIn(this.settings, this.records),
      exit: () => system.exit(),
    });
  }

  get workspaces(): Workspace[] {
    return this.units.all.flatMap((unit) => this.#workspaces.get(unit) ?? []);
  }

  get activities(): Activity[] {
    return this.units.all.flatMap(({ activities }) => activities);
  }

  get keepsRecords(): boolean {
    return this.settings.current.keepsRecords ?? true;
  }

  get scriptSummary(): ScriptSummary {
    const { name, loads, current } = this.script;
    return {
      name,
      loads,
      path: current.path,
      isSaved: current.isSaved,
      keepsGoing: this.script.keepsGoingOn(this.selection.workspace?.unit.id),
      keepsRecords: this.keepsRecords,
      recordsRevision: this.records.revision,
    };
  }

  workspace(unitId: number): Workspace {
    const workspace = this.workspaces.find(({ unit }) => unit.id === unitId);
    if (!workspace) throw new AduError('not-open', 'Nothing was sent: open a unit first.');
    return workspace;
  }

  /** Sets the notice for a topic, or removes it if there is no message. */
  notify(topic: string, message?: string, cause?: unknown): void {
    if (cause) this.noteError(cause);
    if (message) this.notices.set(topic, message);
    else this.notices.delete(topic);
    this.changed();
  }

  /** Keeps an error for the diagnostics, with its underlying causes, which the window hides. */
  noteError(error: unknown): void {
    const describe = (thing: unknown): string => {
      if (!(thing instanceof Error)) return String(thing);
      const own = thing instanceof AduError ? thing.message : (thing.stack ?? thing.message);
      return thing.cause ? `${own} Cause: ${describe(thing.cause)}` : own;
    };
    this.recentErrors.push(`${new Date().toISOString()} ${describe(error)}`);
  }
}

/** Lists, in words for the user, what would be lost if the process ended now. */
function unsavedIn(settings: SettingsStore, records: Records): string[] {
  const { isBehind, mayWrite, current } = settings;
  const isTextAtRisk = !current.script.isSaved && (isBehind || !mayWrite);
  return [
    ...(isTextAtRisk ? ['the script’s text'] : []),
    ...(isBehind ? ['the settings'] : []),
    ...(records.isBehind ? ['the latest logs and runs'] : []),
    ...savesUnderWay().map((file) => path.basename(file)),
  ];
}
