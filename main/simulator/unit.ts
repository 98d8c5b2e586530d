import { EventEmitter } from 'node:events';
import { AduError } from '../problem';
import { Board } from './board';
import { faultsOf, type Fault } from './faults';
import { execute, FIRMWARE, type Firmware } from './firmware';

const [DEVICE, RS232, STREAM] = [1, 2, 3];
const WATCHDOG_MS = [0, 1000, 10_000, 60_000];

export const SIMULATED_PRODUCT_IDS: readonly number[] = [...FIRMWARE.keys()];

/** Acts as an ADR2000B: it answers `rd` with eight analog inputs, and ignores anything else. */
function dataAcquisitionDevice(text: string): string | undefined {
  return /^rd\r$/i.test(text) ? '3702 1024 0512 0000 4095 3071 0100 0007\r' : undefined;
}

/**
 * One unit as its USB endpoints see it: reports in, reports out.
 * Emits `write` with each report that it is sent, and `readable` when its outbox grows.
 */
export class SimulatedUnit extends EventEmitter {
  readonly firmware: Firmware;
  readonly board: Board;
  /** The faults that `board.fault` can be set to. */
  readonly faults: readonly Fault[];
  /** Reports that the host has not read. They outlive a handle, as on a real unit. */
  readonly outbox: Uint8Array[] = [];

  /** The device on the RS232 port, as a function from the text it is sent to its reply. */
  peripheral = dataAcquisitionDevice;
  packetsPerSecond = 1000;
  /** These two settings lose or delay replies. The commands are still obeyed. */
  isMute = false;
  replyDelayMs = 0;

  #rs232Text = '';
  #watchdog?: NodeJS.Timeout;
  #stream?: NodeJS.Timeout;
  readonly #delayedReplies = new Set<NodeJS.Timeout>();

  constructor(
    readonly productId: number,
    readonly serial: string,
  ) {
    super();
    const firmware = FIRMWARE.get(productId);
    if (!firmware) {
      const models = SIMULATED_PRODUCT_IDS.map((id) => `ADU${id}`).join(', ');
      throw new AduError(
        'invalid',
        `There is no simulated ADU${productId}. Choose from ${models}.`,
      );
    }
    this.firmware = firmware;
    this.board = new Board(firmware.inputCount, firmware.volts);
    this.faults = faultsOf(firmware);
  }

  write(report: Uint8Array): void {
    this.emit('write', report);
    const [text = '', ...afterNul] = String.fromCharCode(...report.subarray(1)).split('\0');
    if (report[0] === DEVICE) {
      const reply = execute(this.firmware, this.board, text);
      if (reply) this.#reply(() => this.send(DEVICE, reply));
      this.#followStreamSetting();
    } else if (report[0] === RS232 && this.firmware.hasRs232) {
      this.#rs232Text += text;
      if (afterNul.length > 0) this.#transmitRs232();
    }
    this.#restartWatchdog();
  }

  /** Queues one report for the host. */
  send(reportId: number, payload: string): void {
    const report = Buffer.alloc(this.firmware.reportSize);
    report[0] = reportId;
    report.write(payload, 1, 'latin1');
    this.outbox.push(report);
    this.emit('readable');
  }

  /** Queues text from the RS232 port. Whether real units send the closing NUL is not known. */
  sendRs232(text: string, { closingNul = true } = {}): void {
    const bytes = closingNul ? `${text}\0` : text;
    for (let start = 0; start < bytes.length; start += 7) {
      this.send(RS232, bytes.slice(start, start + 7));
    }
  }

  powerOff(): void {
    for (const timer of [this.#watchdog, this.#stream, ...this.#delayedReplies])
      clearTimeout(timer);
  }

  #transmitRs232(): void {
    const reply = this.peripheral(this.#rs232Text);
    this.#rs232Text = '';
    if (reply) this.#reply(() => this.sendRs232(reply));
  }

  #reply(send: () => void): void {
    if (this.isMute) return;
    if (this.replyDelayMs === 0) {
      send();
      return;
    }
    const timer = setTimeout(() => {
      this.#delayedReplies.delete(timer);
      send();
    }, this.replyDelayMs);
    this.#delayedReplies.add(timer);
  }

  #restartWatchdog(): void {
    clearTimeout(this.#watchdog);
    const ms = WATCHDOG_MS[this.board.settings.WD];
    if (!ms || this.board.has('WD', 'dead')) return;
    this.#watchdog = setTimeout(() => {
      if (!this.board.has('WD', 'opens no relay')) this.board.relays = 0;
      this.board.settings.WD = 0;
    }, ms).unref();
  }

  /** Starts or stops the stream. The real payload's format is unknown, so packets say MADE-UP. */
  #followStreamSetting(): void {
    if (!this.board.isStreaming) {
      clearInterval(this.#stream);
      this.#stream = undefined;
      return;
    }
    const start = performance.now();
    let count = 0;
    this.#stream ??= setInterval(() => {
      const due = ((performance.now() - start) * this.packetsPerSecond) / 1000;
      for (; count < due; count++) {
        // A unit's buffer is finite, so packets are dropped once a second's worth is unread.
        if (this.outbox.length < this.packetsPerSecond)
          this.send(STREAM, `MADE-UP PACKET ${count}`);
      }
    }, 1).unref();
  }
}
