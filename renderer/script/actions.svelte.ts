import type { FileConflict, Payload, Result } from '../../preload/contract';
import { Task } from '../shared/task.svelte';
import type { Store } from '../store.svelte';

/** A question that the Script view asks, without a dialog, before text would be lost. */
export interface ScriptQuestion {
  message: string;
  answers: Record<string, () => unknown>;
}

/** What the Script view's buttons and keys do. */
export class ScriptActions {
  readonly task: Task;
  question = $state.raw<ScriptQuestion>();

  /** A problem is hidden once the value that `input` reads has changed. */
  constructor(
    private readonly store: Store,
    input?: () => unknown,
  ) {
    this.task = new Task(input);
  }

  control(command: Payload<'controlScript'>['command'], isForced = false): void {
    const { bridge, unitId } = this.store;
    void this.#unlessChanged(bridge.controlScript({ unitId, command, isForced }), {
      'Run This Text': () => this.control(command, true),
    });
  }

  save(askWhere: boolean, isForced = false): void {
    void this.#unlessChanged(this.store.bridge.saveScript({ askWhere, isForced }), {
      'Overwrite the File': () => this.save(false, true),
    });
  }

  /** Puts another script in the editor, after asking if that would lose changes. */
  replace(request: () => Promise<Result<unknown>>): void {
    const { isSaved } = this.store.state.script;
    const goAhead = (): unknown => this.task.run(request());
    this.question = undefined;
    if (isSaved) return void goAhead();
    this.question = {
      message: 'The script has changes that are not saved.',
      answers: { 'Discard Them': goAhead, 'Keep Editing': () => undefined },
    };
  }

  async #unlessChanged(
    request: Promise<Result<FileConflict | undefined>>,
    force: ScriptQuestion['answers'],
  ): Promise<void> {
    this.question = undefined;
    const result = await this.task.run(request);
    if (!result.ok || !result.value) return;
    const reload = (): unknown => this.task.run(this.store.bridge.reloadScript({}));
    const answers = { ...force, 'Load the File': reload, Cancel: () => undefined };
    this.question = { message: result.value.message, answers };
  }
}
