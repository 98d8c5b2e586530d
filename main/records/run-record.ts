import fs from 'node:fs/promises';
import path from 'node:path';
import { isFailure } from '../run/failures';
import { KEPT_FAILURES } from '../script/limits';
import type { LineResult, RunResult, StepRecord } from '../run/result';
import { headerLine, jsonLine, type RunHeader } from './format';
import { GrowingFile } from './growing-file';
import { Journal } from './journal';
import { RUN_FILE, SCRIPT_FILE } from './layout';
import type { WriteSource, DiskWriter } from './disk-writer';

const KEPT_ELSEWHERE = {
  text: undefined,
  lines: undefined,
  failures: undefined,
  records: undefined,
};

/** Splits the text at line ends, into pieces of about 100,000 characters. */
function* piecesOf(text: string): Generator<string> {
  for (let from = 0; from < text.length;) {
    const to = text.indexOf('\n', from + 100_000) + 1 || text.length;
    yield text.slice(from, to);
    from = to;
  }
}

interface RunRecordOptions {
  folder: string;
  header: RunHeader;
  text: string;
  writer: DiskWriter;
  /** Called when the run can first be listed, and when its record is whole. */
  onWritten: (isWhole: boolean) => void;
}

/**
 * Writes one run to disk, in this order: the script, the run's header, its item, the steps, each
 * line's result, and last the verdict. A record that has one of these therefore has those before.
 */
export class RunRecord implements WriteSource {
  readonly #run: GrowingFile;
  readonly #steps: Journal<StepRecord>;
  /** The list of failures. The first ones are written as they happen, and the last at the end. */
  readonly #failures: Journal<StepRecord>;
  #failureCount = 0;
  readonly #lines: Journal<LineResult>;
  #unwrittenItem?: string;
  #end?: { result?: object };

  constructor(private readonly options: RunRecordOptions) {
    const { folder, header, writer } = options;
    const { onGrowth } = writer;
    this.#run = new GrowingFile(path.join(folder, RUN_FILE), headerLine('run', header), onGrowth);
    this.#steps = new Journal({ folder, series: 'steps', onGrowth });
    this.#failures = new Journal({ folder, series: 'failures', onGrowth });
    this.#lines = new Journal({ folder, series: 'lines', onGrowth });
    writer.schedule(this);
  }

  add(step: StepRecord): void {
    this.#unwrittenItem ??= step.item;
    if (isFailure(step.status) && ++this.#failureCount <= KEPT_FAILURES) this.#failures.add(step);
    if (!this.#steps.add(step)) this.options.writer.overflowed();
    this.options.writer.schedule(this);
  }

  /** A run that broke down has no result, and is left as one that was cut short. */
  end(result: RunResult | undefined): void {
    for (const line of result?.lines ?? []) this.#lines.add(line);
    for (const step of result?.failures.slice(KEPT_FAILURES) ?? []) this.#failures.add(step);
    this.#end = { result: result && { ...result, ...KEPT_ELSEWHERE } };
    this.options.writer.schedule(this);
  }

  async write(): Promise<void> {
    const end = this.#end;
    if (!(await this.#hasBegun())) await this.#begin();
    const item = this.#unwrittenItem;
    if (item !== undefined) {
      await this.#run.append(jsonLine({ item }));
      this.#unwrittenItem = undefined;
    }
    await this.#steps.write();
    await this.#failures.write();
    if (!end) return;
    await this.#lines.write();
    if (end.result) await this.#run.append(jsonLine(end.result));
    this.#end = undefined;
    this.options.onWritten(true);
  }

  /** Whether run.jsonl is on disk. This is checked each time, as the user may delete the folder. */
  async #hasBegun(): Promise<boolean> {
    const file = path.join(this.options.folder, RUN_FILE);
    return this.#run.size > 0 && (await fs.stat(file).catch(() => undefined)) !== undefined;
  }

  async #begin(): Promise<void> {
    const { folder, text, writer, onWritten } = this.options;
    const script = new GrowingFile(path.join(folder, SCRIPT_FILE), '', writer.onGrowth);
    for (const piece of piecesOf(text)) await script.append(piece);
    await this.#run.append('');
    onWritten(false);
  }
}
