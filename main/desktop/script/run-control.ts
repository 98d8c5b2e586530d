import type { FileConflict, Payload } from '../../../preload/contract';
import { compiling } from '../../script/compile';
import { runInSlices } from '../../slices';
import { REASONS } from '../../unit/reasons';
import type { Unit } from '../../unit/unit';
import type { Workspace } from '../../workspace/workspace';
import type { Application } from '../application';

/** Run, Step and Stop. */
export class RunControl {
  /** For each unit whose run waits for its script to be read or checked. */
  readonly #starting = new Map<Unit, AbortController>();

  constructor(private readonly app: Application) {}

  async obey(payload: Payload<'controlScript'>): Promise<FileConflict | undefined> {
    const { unitId, command, isForced } = payload;
    const workspace = this.app.workspace(unitId);
    const { unit, latestRun } = workspace;
    if (command === 'stop') {
      this.#starting.get(unit)?.abort(REASONS.stop);
      latestRun.active?.stop(REASONS.stop);
      return;
    }
    if (this.#starting.has(unit)) return;

    const conflict = latestRun.active ? undefined : await this.#start(workspace, isForced);
    if (command === 'step') latestRun.active?.work.step();
    else latestRun.active?.work.resume();
    return conflict;
  }

  /** Starts it paused. Whatever would have stopped the run, had it begun at once, keeps it from starting. */
  async #start(
    { unit, latestRun }: Workspace,
    isForced = false,
  ): Promise<FileConflict | undefined> {
    const { script, settings } = this.app;
    unit.requireOpen();
    const start = new AbortController();
    const onStatus = (): void => start.abort('The unit was closed or lost.');
    const onModel = (): void => start.abort("The unit's commands were changed.");
    const onAllOff = (): void => start.abort(REASONS.allOff);
    this.#starting.set(unit, start);
    unit.on('status', onStatus).on('model', onModel).on('allOff', onAllOff);
    try {
      const conflict = script.current.path && !isForced ? await script.followFile() : undefined;
      if (conflict && !start.signal.aborted) return conflict;
      const { name, current } = script;
      const compiled = await runInSlices(compiling(current.text, unit.model), start.signal);
      if (compiled && !start.signal.aborted) {
        const options = { name, paused: true, keepsGoing: settings.current.keepsGoing };
        latestRun.start(current.text, options, compiled);
      } else {
        const message = `${name ?? 'Script'} was not started. ${String(start.signal.reason)}`;
        unit.note({ message });
      }
    } finally {
      unit.off('status', onStatus).off('model', onModel).off('allOff', onAllOff);
      this.#starting.delete(unit);
    }
  }
}
