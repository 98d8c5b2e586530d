import type { StreamView } from '../../preload/contract';
import { packetRows } from '../activities/packet-rows';
import { StreamListener } from '../activities/stream-listener';
import { AduError } from '../problem';
import { showPacket } from '../protocol/hid-reports';
import type { Activity } from '../unit/activity';
import { REASONS } from '../unit/reasons';
import type { Unit } from '../unit/unit';
import { RecordButton } from './record-button';

/** The Stream view's side of a unit. */
export class Stream {
  readonly recording: RecordButton;
  #listening?: Activity<StreamListener>;
  #hasNotedPackets = false;

  constructor(private readonly unit: Unit) {
    this.recording = new RecordButton(unit, () => packetRows(unit));
    unit.on('packet', () => this.#noteUnheardPackets());
    unit.on('status', () => (this.#hasNotedPackets = false));
  }

  get view(): StreamView {
    const { packets, rate } = this.#listening?.work ?? new StreamListener();
    const latest = packets.slice().map(({ time, report }, i) => {
      return { number: packets.firstId + i + 1, time, ...showPacket(report) };
    });
    const isOn = this.#listening?.isRunning ?? false;
    return { isOn, count: packets.nextId, rate, latest, recording: this.recording.view };
  }

  turnOn(): void {
    const { name, data } = this.unit.model;
    if (data.stream === 'no') throw new AduError('invalid', `The ${name} has no stream pipe.`);
    if (!this.#listening?.isRunning) this.#listening = this.unit.start(new StreamListener());
  }

  async turnOff(): Promise<void> {
    this.#listening?.stop(REASONS.stop);
    await Promise.all([this.#listening?.ended, this.recording.stop()]);
  }

  /**
   * Logs one note, since an entry for each packet would soon push everything else out of the log.
   */
  #noteUnheardPackets(): void {
    if (this.#hasNotedPackets || this.#listening?.isRunning) return;
    this.#hasNotedPackets = true;
    const message = 'Stream packets are arriving. Press Stream On, in the Stream tab, to see them.';
    this.unit.note({ message });
  }
}
