import { EventEmitter } from 'node:events';
import type { RunParts, RunSummary, RunView, TestLevel } from '../../preload/contract';
import { ScriptRun, type RunOptions } from '../run/script-run';
import type { AddLabels } from '../connection/exchange';
import { AduError } from '../problem';
import type { Compiled } from '../script/compile';
import { isFailure } from '../run/failures';
import { describeFailure } from '../reports';
import type { RunResult, StepRecord } from '../run/result';
import { labelOf } from '../run/summary';
import { itemPromptOf } from '../script/item';
import type { Script } from '../script/task';
import type { Activity } from '../unit/activity';
import type { Unit } from '../unit/unit';
import { viewOf, viewOfResult } from './run-view';

type StartOptions = Omit<RunOptions, 'onStep' | 'addLabels'>;

/** What a run was started with, whatever the editor has come to hold. */
interface RunSource {
  text: string;
  script: Script;
  options: StartOptions;
  /** The level of the unit's test, if that is what the run is. */
  level?: TestLevel;
}

export type RunStart = Pick<RunResult, 'name' | 'text' | 'stepsTotal' | 'isEdited' | 'operator'> &
  Pick<RunOptions, 'keepsGoing'>;

interface Events {
  start: [RunStart];
  /** This is emitted between two steps, so its listeners must be cheap. */
  step: [StepRecord];
  /** A run that broke down has no result. */
  end: [RunResult | undefined];
}

/** The latest run of a script on one unit, with the text that it ran. */
export class LatestRun extends EventEmitter<Events> {
  #latest?: { source: RunSource; startedAt: number; activity: Activity<ScriptRun> };
  #count = 0;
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

  get source(): RunSource | undefined {
    return this.#latest?.source;
  }

  get result(): RunResult | undefined {
    return this.#latest?.activity.work.result;
  }

  get summary(): RunSummary {
    const { result, active } = this;
    const work = this.#latest?.activity.work;
    return {
      number: this.#count,
      revision: this.#earlierRevisions + (work?.revision ?? 0),
      isRunning: active !== undefined,
      question: active?.work.operator.question,
      failureCount: work?.failures.count ?? 0,
      verdict: result && labelOf(result),
    };
  }

  view(parts: RunParts): RunView | undefined {
    if (!this.#latest) return;
    const { source, startedAt, activity } = this.#latest;
    const { work } = activity;
    const { result } = work;
    const prompt = itemPromptOf(source.script);
    const nextItem = prompt?.isFirst ? prompt.question : undefined;
    if (result) return { ...viewOfResult(result, parts), number: this.#count, nextItem };

    const { state, line, fraction, leftMs, summary, elapsedMs: durationMs, lines } = work.detail;
    const { text, options } = source;
    const about = {
      ...options,
      name: work.name,
      text,
      unit: this.unit.info,
      item: work.operator.item,
    };
    const failed = { failures: work.failures.kept, failureCount: work.failures.count };
    const progress = {
      state,
      line,
      fraction,
      leftMs,
      text: summary,
      keepsGoing: options.keepsGoing,
    };
    return {
      ...viewOf({ ...about, startedAt, durationMs, lines, ...failed }, parts),
      number: this.#count,
      progress: activity.isRunning ? progress : undefined,
    };
  }

  /** Starts the script, or throws `invalid` if it has errors. Only a unit's test has a `level`. */
  start(text: string, options: StartOptions, compiled: Compiled, level?: TestLevel): ScriptRun {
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
        // A run that ends at its failure logs that itself, so this adds only what it would not say.
        if (isFailure(step.status) && (options.keepsGoing || step.round)) {
          this.unit.note({ message: describeFailure(step), isFault: true });
        }
      },
    });
    run.operator.on('yes', (question) =>
      this.unit.note({ message: `The operator answered Yes to “${question}”.` }),
    );
    const activity = this.unit.start(run);
    this.#earlierRevisions = this.summary.revision + 1;
    this.#count++;
    this.#latest = { source: { text, script, options, level }, startedAt: Date.now(), activity };
    const { keepsGoing, isEdited, operator } = options;
    const { stepsTotal } = script;
    this.emit('start', { name: run.name, text, stepsTotal, keepsGoing, isEdited, operator });
    void this.#latest.activity.ended.then(() => this.emit('end', run.result));
    return run;
  }
}
