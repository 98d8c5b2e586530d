import { setTimeout as sleep } from 'node:timers/promises';
import { QUIET_MS } from '../connection/line';
import { recordPackets, type PacketRecorder } from '../connection/packet-recorder';
import { AduError } from '../problem';
import { modelOf } from '../protocol/models';
import { deviceRequest } from '../protocol/request';
import { nameUnit } from '../transport/transport';
import { unitJson, type Context, type UnitOptions } from './context';
import { EXIT } from './exit-codes';

type StreamOptions = UnitOptions & { seconds: number; out: string };

export async function stream(context: Context, options: StreamOptions): Promise<number> {
  const { terminal } = context;
  const unit = await context.findUnit(options, 73);
  const model = modelOf(unit.productId);
  if (model.data.stream === 'no') {
    throw new AduError('invalid', `The ${model.name} has no stream pipe. The ADU73 has one.`);
  }

  const earlyEnd = new AbortController();
  const failures = new Set<unknown>();
  const fail = (error: unknown): void => {
    failures.add(error);
    earlyEnd.abort();
  };
  context.onInterruption(() => earlyEnd.abort());
  let recorder: PacketRecorder | undefined;
  const onPacket = (report: Uint8Array): void => recorder?.add(report);

  const listeners = { onPacket, onLost: fail };
  const packets = await context.withUnit(unit, { ...options, ...listeners }, async (connection) => {
    // Made only now, so that a unit that will not open costs no earlier recording.
    const { file } = (recorder = await recordPackets(options.out, unit, fail));
    try {
      await connection.exchange(deviceRequest(model, 'SS'), 'user');
      const time = sleep(options.seconds * 1000, undefined, { signal: earlyEnd.signal });
      await terminal.whileShowing(() => `${file.rowCount} packets`, Promise.allSettled([time]));
      await connection.exchange(deviceRequest(model, 'SC'), 'user');
      // Packets that left the unit before SC are still on their way.
      await sleep(QUIET_MS);
    } catch (error) {
      fail(error);
      fail(new AduError('lost', 'SC could not be sent, so the unit may still be streaming.'));
    }
    await file.close();
    return file.rowCount;
  });

  if (packets === 0 && !earlyEnd.signal.aborted) {
    const message = `${nameUnit(unit)} sent no packets. Record for longer, or plug it in again.`;
    failures.add(new AduError('no-reply', message));
  }
  for (const failure of failures) terminal.report(failure);
  if (options.json) terminal.printJson({ unit: unitJson(unit), packets, file: options.out });
  if (failures.size > 0) return EXIT.trouble;
  terminal.note(`Recorded ${packets} packets in ${options.out}.`);
  return context.interruptedCode ?? EXIT.done;
}
