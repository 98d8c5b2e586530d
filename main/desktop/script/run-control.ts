import type { FileConflict, Payload } from '../../../preload/contract';
import { AduError } from '../../problem';
import { listOf } from '../../protocol/text';
import { compiling } from '../../script/compile';
import { checkItem, itemPromptOf } from '../../script/item';
import type { WatchdogConditions } from '../../script/watchdog-checks';
import type { Level } from '../../self-test/levels';
import { prepareTest } from '../../self-test/prepare';
import { runInSlices } from '../../slices';
import { REASONS } from '../../unit/reasons';
import type { Unit } from '../../unit/unit';
import type { Workspace } from '../../workspace/workspace';
import type { Application } from '../application';

/** Carries out the window's Run, Step, Stop, Start Test and Run Again. */
export class RunControl {
  /** The name of the person at the bench. Each run is recorded under it until the app quits. */
  operator?: string;
  /** Cancels the start of a run, for each unit whose script is still being read or checked. */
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

  /** Starts a unit's test, and returns whether it started. */
  async startTest({ unit, latestRun }: Workspace, level: Level): Promise<boolean> {
    if (this.#starting.has(unit)) return false;
    requireIdle(unit);
    return this.#whileStarting(unit, 'The test', async (stopped) => {
      const { transport } = this.app.units.attached.hardware;
      const { text, script, begin } = await prepareTest(unit, level, transport);
      if (stopped.aborted) return false;
      requireIdle(unit);
      latestRun.start(text, { ...begin(), operator: this.operator }, { script }, level);
      this.app.settings.update({ testLevel: level });
      this.app.testSeries.noteStarted(unit, level);
      return true;
    });
  }

  /** Runs the unit's last script again, as it was then. Throws `invalid` if the item is refused. */
  async again(workspace: Workspace, text?: string): Promise<void> {
    const { unit, latestRun } = workspace;
    const { source } = latestRun;
    if (!source) throw new AduError('invalid', 'This unit has run nothing yet.');
    const isBusy = (): boolean => latestRun.active !== undefined || this.#starting.has(unit);
    if (isBusy()) {
      throw new AduError('invalid', 'A run is still going. Wait for its end.', { about: isBusy });
    }
    // A test is written afresh, because it puts back the settings that it finds.
    if (source.level) {
      await this.startTest(workspace, source.level);
      return;
    }

    const prompt = itemPromptOf(source.script);
    const item =
      text !== undefined && prompt?.isFirst ? checkItem(text, prompt.pattern) : undefined;
    if (text !== undefined && !item) {
      throw new AduError('invalid', 'This script does not start with ask item. Press Run Again.');
    }
    // While the editor holds this text, its Keep going box is showing, so the box decides.
    const { script } = this.app;
    const keepsGoing =
      source.text === script.current.text
        ? script.settleKeepGoing(unit.id)
        : source.options.keepsGoing;
    const options = { ...source.options, item, keepsGoing, operator: this.operator, paused: false };
    await this.#whileStarting(unit, options.name ?? 'Script', async (stopped) => {
      // The unit may have been given another model's commands since.
      const compiled = await runInSlices(
        compiling(source.text, unit.model, conditionsOf(unit)),
        stopped,
      );
      if (compiled && !stopped.aborted) latestRun.start(source.text, options, compiled);
    });
  }

  /** Starts the editor's script, paused. */
  #start({ unit, latestRun }: Workspace, isForced = false): Promise<FileConflict | undefined> {
    const { script } = this.app;
    return this.#whileStarting(unit, script.name ?? 'Script', async (stopped) => {
      const conflict = script.current.path && !isForced ? await script.followFile() : undefined;
      if (conflict && !stopped.aborted) return conflict;
      const { name, current } = script;
      const compiled = await runInSlices(
        compiling(current.text, unit.model, conditionsOf(unit)),
        stopped,
      );
      if (!compiled || stopped.aborted) return;
      const isEdited = name !== undefined && !current.isSaved;
      const keepsGoing = script.settleKeepGoing(unit.id);
      const options = { name, isEdited, paused: true, keepsGoing, operator: this.operator };
      latestRun.start(current.text, options, compiled);
      this.app.testSeries.end();
    });
  }

  /** Runs `begin` with a signal that is aborted by anything that would stop a run under way. */
  async #whileStarting<Value>(
    unit: Unit,
    name: string,
    begin: (stopped: AbortSignal) => Promise<Value>,
  ): Promise<Value> {
    unit.requireOpen();
    const start = new AbortController();
    const onStatus = (): void => start.abort('The unit is no longer connected.');
    const onModel = (): void => start.abort("The unit's commands were changed.");
    const onAllOff = (): void => start.abort(REASONS.allOff);
    this.#starting.set(unit, start);
    unit.on('status', onStatus).on('model', onModel).on('allOff', onAllOff);
    try {
      return await begin(start.signal);
    } finally {
      unit.off('status', onStatus).off('model', onModel).off('allOff', onAllOff);
      this.#starting.delete(unit);
      if (start.signal.aborted) {
        unit.note({ message: `${name} was not started. ${String(start.signal.reason)}` });
      }
    }
  }
}

/**
 * Refuses a test beside other work, which could switch a relay or feed the watchdog and fail it.
 */
function requireIdle(unit: Unit): void {
  const drivers = (): string =>
    listOf(unit.activities.flatMap(({ work }) => (work.role === 'drives' ? work.name : [])));
  if (!drivers()) return;
  const message = `The test needs the unit to itself. Stop ${drivers()} first.`;
  throw new AduError('invalid', message, { about: drivers });
}

/** The conditions on which a script's watchdog warnings depend. */
const conditionsOf = ({ options, watchdog }: Unit): WatchdogConditions => ({
  timeoutMs: options.timeoutMs(),
  gapMs: options.gapMs?.(),
  watchdogMs: watchdog.armedMs,
});
