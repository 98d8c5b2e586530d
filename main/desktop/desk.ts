import { AduError } from '../problem';
import type { SimulatedBus } from '../simulator/bus';
import type { Transport } from '../transport/transport';
import { Ring } from '../workbench/ring';
import type { Session } from '../workbench/session';
import { Workbench } from '../workbench/workbench';
import { SettingsStore } from './settings/store';

const RECENT_ERRORS = 30;
/** Longer than aductl's: the machine is busy drawing just then, and nobody types that fast. */
const FIRST_REPORT_MS = 150;

export interface FileKind {
  name: string;
  extension: string;
}

/** What the app needs of the desktop around it. The dialogs give undefined on Cancel. */
export interface Shell {
  askWhereToSave(suggestion: string, kind: FileKind): Promise<string | undefined>;
  askWhatToOpen(kind: FileKind): Promise<string | undefined>;
  copy(text: string): void;
}

export interface DeskOptions {
  hardware: Transport;
  simulator?: SimulatedBus;
  settingsPath: string;
  shell: Shell;
  onChange: () => void;
}

/** The app behind the window. It holds all state, so a window can come and go. */
export class Desk {
  readonly workbench: Workbench;
  readonly settings: SettingsStore;
  readonly shell: Shell;
  /** Messages that concern no one unit, by topic. */
  readonly notices = new Map<string, string>();
  readonly recentErrors = new Ring<string>(RECENT_ERRORS);
  readonly changed: () => void;
  selectedId?: number;
  /** Counts the times that the script's text was replaced, rather than edited. */
  scriptLoads = 0;

  constructor({ hardware, simulator, settingsPath, shell, onChange }: DeskOptions) {
    this.shell = shell;
    this.changed = onChange;
    this.settings = new SettingsStore(settingsPath, (message) => this.notify('settings', message));
    const host = {
      timeoutMs: () => this.settings.current.timeoutMs,
      autoReconnect: () => this.settings.current.autoReconnect,
      firstReportMs: FIRST_REPORT_MS,
      changed: onChange,
      failed: (error: unknown) => this.noteError(error),
    };
    this.workbench = new Workbench(hardware, host, simulator);
  }

  get selected(): Session | undefined {
    const { sessions } = this.workbench;
    return sessions.find(({ id }) => id === this.selectedId) ?? sessions.at(-1);
  }

  /** The one editor stays on a script's text for as long as any unit runs it. */
  get isScriptLocked(): boolean {
    return this.workbench.sessions.some(({ script }) => script.run);
  }

  notify(topic: string, message: string): void {
    this.notices.set(topic, message);
    this.changed();
  }

  /** Keeps an error for the diagnostics, with the library's own text that the window never shows. */
  noteError(error: unknown): void {
    const describe = (thing: unknown): string => {
      if (!(thing instanceof Error)) return String(thing);
      const own = thing instanceof AduError ? thing.message : (thing.stack ?? thing.message);
      return thing.cause ? `${own} Cause: ${describe(thing.cause)}` : own;
    };
    this.recentErrors.push(`${new Date().toISOString()} ${describe(error)}`);
  }

  async shutDown(): Promise<void> {
    await Promise.all([this.workbench.shutDown(), this.settings.flush()]);
    await this.settings.flush();
  }
}
