import { recordPackets, type PacketRecorder } from '../connection/packet-recorder';
import { AduError } from '../problem';
import { showPacket } from '../protocol/reports';
import { Recording, type RecordingView } from './recording';
import { Ring } from './ring';
import type { UnitAccess } from './unit-access';

const SHOWN_PACKETS = 12;
const RATE_INTERVAL_MS = 1000;

export interface StreamView {
  isOn: boolean;
  count: number;
  /** Packets a second, over the last second. */
  rate: number;
  latest: { number: number; time: number; format: 'text' | 'hex'; payload: string }[];
  recording?: RecordingView;
}

/** Listens to the stream pipe. It sends nothing: the unit is started and stopped by commands. */
export class StreamMonitor {
  readonly recording: Recording<PacketRecorder>;
  #packets = new Ring<{ time: number; report: Uint8Array }>(SHOWN_PACKETS);
  #rate = 0;
  #rateTimer?: NodeJS.Timeout;

  constructor(private readonly access: UnitAccess) {
    this.recording = new Recording(access, (path, onFailure) =>
      recordPackets(path, access.unit, onFailure),
    );
  }

  get isOn(): boolean {
    return this.#rateTimer !== undefined;
  }

  get view(): StreamView {
    const { firstId, nextId } = this.#packets;
    const latest = this.#packets
      .slice()
      .map(({ time, report }, i) => ({ number: firstId + i + 1, time, ...showPacket(report) }));
    return {
      isOn: this.isOn,
      count: nextId,
      rate: this.#rate,
      latest,
      recording: this.recording.view,
    };
  }

  turnOn(): void {
    this.access.requireOpen();
    const { name, data } = this.access.model;
    if (data.stream === 'no') throw new AduError('invalid', `The ${name} has no stream pipe.`);
    if (this.isOn) return;
    this.#packets = new Ring(SHOWN_PACKETS);
    let before = { count: 0, time: performance.now() };
    this.#rateTimer = setInterval(() => {
      const now = { count: this.#packets.nextId, time: performance.now() };
      const rate = Math.round(((now.count - before.count) * 1000) / (now.time - before.time));
      if (rate !== this.#rate) this.access.changed();
      this.#rate = rate;
      before = now;
    }, RATE_INTERVAL_MS);
    this.access.changed();
  }

  async turnOff(): Promise<void> {
    clearInterval(this.#rateTimer);
    this.#rateTimer = undefined;
    this.#rate = 0;
    await this.recording.stop();
  }

  take(report: Uint8Array): void {
    this.#packets.push({ time: Date.now(), report });
    this.recording.recorder?.add(report);
    this.access.changed();
  }
}
