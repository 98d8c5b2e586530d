import { EventEmitter } from 'node:events';
import type { RunScript, RunSummary, RunView } from '../../preload/contract';
import { ScriptRun, type RunOptions } from '../run/script-run';
import type { AddLabels } from '../connection/exchange';
import { AduError } from '../problem';
import type { Compiled } from '../script/compile';
import { isFailure } from '../run/failures';
import { describeFailure } from '../reports';
import type { RunResult, StepRecord } from '../run/result';
import type { Activity } from '../unit/activity';
import type { Unit } from '../unit/unit';

export interface RunStart extends RunScript {
  stepsTotal: number;
  isEdited?: boolean;
}

interface Events {
  start: [RunStart];
  /** Comes between two steps, so its listeners must be cheap. */
  step: [StepRecord];
  /** A run that broke down has no result. */
  end: [RunResult | undefined];
}

/** The latest run of a script on one unit, with the text that it ran. */
export class LatestRun extends EventEmitter<Events> {
  #latest?: { script: RunScript; activity: Activity<ScriptRun> };
  #earlierRevisions = 0;

  constructor(
    private readonly unit: Unit,
    private readonly addLabels: AddLabels,
  ) {
    super();
  }

  /** The run, while it is going or paused. */
  get active(): Activity<ScriptRun> | undefined {
    const activity = this.#latest?.activity;
    return activity?.isRunning ? activity : undefined;
  }

  get script(): RunScript | undefined {
    return this.#latest?.script;
  }

  get result(): RunResult | undefined {
    return this.#latest?.activity.work.result;
  }

  /** So far, while it is going. */
  get failures(): Pick<RunResult, 'failures' | 'failureCount'> {
    const { kept = [], count = 0 } = this.#latest?.activity.work.failures ?? {};
    return { failures: kept, failureCount: count };
  }

  get summary(): RunSummary {
    const revision = this.#earlierRevisions + (this.#latest?.activity.work.revision ?? 0);
    const { verdict, isUnchecked } = { ...this.result };
    const question = this.active?.work.operator.question;
    const failureCount = this.#latest?.activity.work.failures.count ?? 0;
    const isRunning = this.active !== undefined;
    return { revision, isRunning, question, failureCount, verdict, isUnchecked };
  }

  /** Marks belong to the text that ran, so they are left out once it has been edited. */
  view(text: string, firstLine: number, lastLine: number): RunView | undefined {
    if (!this.#latest) return;
    const { detail, name } = this.#latest.activity.work;
    if (text !== this.#latest.script.text) return { ...detail, name, lines: [], isOutdated: true };
    const lines = detail.lines.filter(({ line }) => line >= firstLine && line <= lastLine);
    const { result } = this;
    const ending = result && { summary: result.summary, isUnchecked: result.isUnchecked };
    return { ...detail, name, lines, isOutdated: false, ...ending };
  }

  /** Starts the script if all of it is sound. */
  start(
    text: string,
    options: Omit<RunOptions, 'onStep' | 'addLabels'>,
    compiled: Compiled,
  ): ScriptRun {
    this.unit.requireOpen();
    if ('errors' in compiled) {
      const [first] = compiled.errors;
      const fault = `Line ${first?.line ?? 1}: ${first?.message ?? ''}`;
      throw new AduError('invalid', `Nothing was sent. ${fault}`);
    }
    const { script } = compiled;
    const run = new ScriptRun(script, {
      ...options,
      text,
      addLabels: this.addLabels,
      onStep: (step) => {
        this.emit('step', step);
        // A run that ends at its failure logs that itself, but for the round.
        if (isFailure(step.status) && (options.keepsGoing || step.round)) {
          this.unit.note({ message: describeFailure(step), isFault: true });
        }
      },
    });
    run.operator.on('yes', (question) =>
      this.unit.note({ message: `The operator answered Yes to “${question}”.` }),
    );
    this.#earlierRevisions = this.summary.revision + 1;
    const source = { name: run.name, text, keepsGoing: options.keepsGoing };
    this.#latest = { script: source, activity: this.unit.start(run) };
    this.emit('start', { ...source, stepsTotal: script.stepsTotal, isEdited: options.isEdited });
    void this.#latest.activity.ended.then(() => this.emit('end', run.result));
    return run;
  }
}
