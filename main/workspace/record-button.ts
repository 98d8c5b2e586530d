import { basename } from 'node:path';
import type { RecordingView } from '../../preload/contract';
import { Recording, type RowSource } from '../activities/recording';
import { listOf } from '../protocol/text';
import type { Activity } from '../unit/activity';
import { REASONS } from '../unit/reasons';
import type { Unit } from '../unit/unit';

/** A view's Record button, which runs at most one recording at a time. */
export class RecordButton {
  #activity?: Activity<Recording>;

  constructor(
    private readonly unit: Unit,
    /** Called at the start of each recording, which fixes that recording's columns. */
    private readonly source: () => RowSource,
  ) {}

  get activityId(): number | undefined {
    return this.#activity?.id;
  }

  get view(): RecordingView | undefined {
    if (!this.#activity?.isRunning) return;
    const { path, rowCount } = this.#activity.work.file;
    return { path, rowCount };
  }

  /** Warns that the recording keeps the old names, since a column must not change its meaning. */
  noteRelabelled(signalIds: readonly string[]): void {
    const { path } = { ...this.view };
    if (!path || signalIds.length === 0) return;
    const message = `${basename(path)} still uses the old name and scale of ${listOf(signalIds)}. Stop the recording and start another to use the new ones.`;
    this.unit.note({ topic: 'recording', message });
  }

  async start(path: string): Promise<void> {
    await this.stop();
    this.#activity = await Recording.start(this.unit, path, this.source());
  }

  async stop(): Promise<void> {
    this.#activity?.stop(REASONS.stop);
    await this.#activity?.ended;
  }
}
