import { inUseError, unpluggedError } from '../transport/errors';
import {
  isSameUnit,
  type Link,
  type LinkListener,
  type Transport,
  type UnitInfo,
} from '../transport/transport';
import { SimulatedUnit } from './unit';

interface Port {
  unit: SimulatedUnit;
  /** This is set while a program has the unit open. */
  disconnect?: () => void;
}

/** A transport for simulated units. Like the real one, it refuses a second open or a bad report. */
export class SimulatedBus implements Transport {
  readonly #ports = new Map<string, Port>();
  readonly #pollMs: number;
  readonly #name: string;

  /** An 8-byte unit moves one report each way every `pollMs`; 8 gives a real one's 16 ms query. */
  constructor({ pollMs = 8, name = 'simulated' } = {}) {
    this.#name = name;
    this.#pollMs = pollMs;
  }

  /** Powers up a new unit in the lowest free port. Its serial is S00200, then S01200, and so on. */
  plug(productId: number, serial = this.#freeSerial(productId)): SimulatedUnit {
    const unit = new SimulatedUnit(productId, serial);
    let number = 1;
    while (this.#ports.has(`${this.#name}-${number}`)) number++;
    this.#ports.set(`${this.#name}-${number}`, { unit });
    return unit;
  }

  unplug(unit: SimulatedUnit): void {
    for (const [address, port] of this.#ports) {
      if (port.unit !== unit) continue;
      this.#ports.delete(address);
      unit.powerOff();
      port.disconnect?.();
    }
  }

  /** Gives the unit's address, or an empty string if it is unplugged. */
  addressOf(unit: SimulatedUnit): string {
    return [...this.#ports].find(([, port]) => port.unit === unit)?.[0] ?? '';
  }

  /** Finds the unit with this model and serial number, in whichever port it is. */
  find(info: UnitInfo): SimulatedUnit | undefined {
    return [...this.#ports.values()].find(({ unit }) => isSameUnit(describe('', unit), info))?.unit;
  }

  list(): Promise<UnitInfo[]> {
    return Promise.resolve([...this.#ports].map(([address, { unit }]) => describe(address, unit)));
  }

  open(info: UnitInfo, listener: LinkListener): Promise<Link> {
    const port = this.#ports.get(info.address);
    if (!port || !isSameUnit(describe('', port.unit), info))
      return Promise.reject(unpluggedError(info));
    if (port.disconnect) return Promise.reject(inUseError(info));
    return Promise.resolve(this.#connect(port, listener));
  }

  #connect(port: Port, listener: LinkListener): Link {
    const { unit } = port;
    const pollMs = unit.firmware.reportSize === 8 ? this.#pollMs : 0;
    const atNextPoll = (transfer: () => void): unknown =>
      pollMs ? setTimeout(transfer, pollMs) : setImmediate(transfer);
    let isOpen = true;
    let isReading = false;

    const read = (): void => {
      if (isReading || unit.outbox.length === 0) return;
      isReading = true;
      atNextPoll(() => {
        isReading = false;
        if (!isOpen) return;
        for (const report of unit.outbox.splice(0, pollMs ? 1 : Infinity)) listener.report(report);
        read();
      });
    };
    const release = (): void => {
      if (isOpen) port.disconnect = undefined;
      isOpen = false;
      unit.off('readable', read);
    };
    port.disconnect = () => {
      release();
      setImmediate(() => listener.lost(new Error('The simulated unit was unplugged')));
    };
    unit.on('readable', read);
    read();

    return {
      async write(report) {
        await new Promise<void>(atNextPoll);
        if (!isOpen) throw new Error('The simulated unit is not open');
        if (report.length !== unit.firmware.reportSize) throw new Error('Wrong report size');
        unit.write(report);
      },
      close() {
        release();
        return Promise.resolve();
      },
    };
  }

  #freeSerial(productId: number): string {
    const taken = new Set([...this.#ports.values()].map(({ unit }) => unit.serial));
    for (let number = productId; ; number += 1000) {
      const serial = `S${String(number).padStart(5, '0')}`;
      if (!taken.has(serial)) return serial;
    }
  }
}

function describe(address: string, { productId, serial }: SimulatedUnit): UnitInfo {
  return { address, productId, serial, simulated: true };
}
