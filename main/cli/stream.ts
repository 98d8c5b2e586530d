import { packetRows } from '../activities/packet-rows';
import { Recording } from '../activities/recording';
import { StreamSpan } from '../activities/stream-span';
import { describeUnit } from '../library/results';
import { AduError } from '../problem';
import { modelOf } from '../protocol/models';
import { nameUnit } from '../transport/transport';
import { REASONS } from '../unit/reasons';
import type { Context, UnitOptions } from './context';
import { EXIT } from './exit-codes';
import { prepareOutput } from './outputs';

type StreamOptions = UnitOptions & { seconds: number; out: string };

/** `aductl stream`: records the stream pipe in a CSV file for a set time. */
export async function stream(context: Context, options: StreamOptions): Promise<number> {
  const { terminal } = context;
  const unit = await context.findUnit(options, 73);
  const model = modelOf(unit.productId, unit.like);
  if (model.data.stream === 'no') {
    throw new AduError('invalid', `The ${model.name} has no stream pipe. The ADU73 has one.`);
  }

  await prepareOutput(options.out, model);

  const span = new StreamSpan(options.seconds * 1000);
  const { file, failure } = await context.withUnit(unit, options, async (open) => {
    // The file is created only once the unit is open, so a failed open keeps an earlier recording.
    const recording = await Recording.start(open, options.out, packetRows(open));
    const streaming = open.start(span);
    void recording.ended.then(() => streaming.stop(REASONS.stop));
    await terminal.whileShowing(() => recording.work.progress.text, streaming.ended);
    await open.close();
    return recording.work;
  });

  const packets = file.rowCount;
  const failures = failure ? [failure, ...span.failures] : span.failures;
  if (packets === 0 && failures.length === 0 && !context.interruptedCode) {
    const message = `${nameUnit(unit)} sent no packets. Record for longer, or plug it in again.`;
    failures.push(new AduError('no-reply', message));
  }
  for (const failure of failures) terminal.report(failure);
  if (options.json) terminal.printJson({ unit: describeUnit(unit), packets, file: options.out });
  if (failures.length > 0) return EXIT.trouble;
  terminal.note(`Recorded ${packets} packets in ${options.out}.`);
  return context.interruptedCode ?? EXIT.done;
}
