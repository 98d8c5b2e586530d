import type { Connection } from '../connection/connection';
import { AduError } from '../problem';
import { compileScript } from '../script/compile';
import { ScriptRun } from '../script/run';
import type { RunProgress, RunResult } from '../script/types';
import type { Panel } from './panel/panel';
import { sleep } from './sleep';
import type { UnitAccess } from './unit-access';

/** How long closing a unit waits for a script's `finally`. */
const FINALLY_GRACE_MS = 3000;

export interface RunView extends RunProgress {
  /** The script has been edited or replaced since. */
  isOutdated: boolean;
}

/** The latest run of a script on one unit. */
export class ScriptHost {
  #latest?: { text: string; run: ScriptRun; result?: RunResult };
  #revision = 0;

  constructor(
    private readonly access: UnitAccess,
    private readonly panel: Panel,
  ) {}

  /** Changes whenever the progress does. */
  get revision(): number {
    return this.#revision;
  }

  /** The run that is going or paused. */
  get run(): ScriptRun | undefined {
    return this.#latest?.result ? undefined : this.#latest?.run;
  }

  get result(): RunResult | undefined {
    return this.#latest?.result;
  }

  /** Marks belong to the text that ran, so they are left out once it has been edited. */
  progress(text: string, firstLine: number, lastLine: number): RunView | undefined {
    if (!this.#latest) return;
    const { progress } = this.#latest.run;
    if (text !== this.#latest.text) return { ...progress, lines: [], isOutdated: true };
    const lines = progress.lines.filter(({ line }) => line >= firstLine && line <= lastLine);
    return { ...progress, lines, isOutdated: false };
  }

  /** Checks the whole script, then starts it. Polling waits, since it would feed the watchdog. */
  start(text: string, connection: Connection, paused: boolean): ScriptRun {
    const compiled = compileScript(text, this.access.model);
    if ('errors' in compiled) {
      const [first] = compiled.errors;
      throw new AduError(
        'invalid',
        `Nothing was sent. Line ${first?.line ?? 1}: ${first?.message ?? ''}`,
      );
    }
    const onChange = (): void => {
      this.#revision++;
      this.access.changed();
    };
    const resumePolling = this.panel.holdPolling();
    const run = new ScriptRun(compiled.script, connection, { paused, onChange });
    this.#latest = { text, run };
    void run.finished.then((result) => {
      this.#latest = { text, run, result };
      resumePolling();
      onChange();
    });
    return run;
  }

  /** Stops any run, and gives its `finally` a moment before the unit is closed. */
  async windUp(): Promise<void> {
    const { run } = this;
    if (!run) return;
    run.stop();
    const finished = new AbortController();
    void run.finished.then(() => finished.abort());
    await sleep(FINALLY_GRACE_MS, finished.signal);
    run.notifyLost(new AduError('cancelled', 'The unit was closed.'));
  }
}
