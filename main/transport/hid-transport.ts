import { basename } from 'node:path';
import type { AduError } from '../problem';
import { groupEntries, pathForPipe, placeOf, type EntryGroup } from './grouping';
import { openHandles } from './handles';
import type { HidDriver, HidEntry } from './hid-driver';
import { takeLock } from './lock/lock';
import { createNodeHidDriver } from './node-hid';
import { inUseError, notReadyError, unpluggedError } from './errors';
import { driverError, noPermissionError } from './setup-errors';
import { createSysfs, type PluggedDevice, type Sysfs } from './sysfs';
import type { Link, LinkListener, Transport, UnitInfo } from './transport';
import { isShutOut, windowsDevice } from './windows';

interface HidTransportOptions {
  /** This program's name, as in "in use by aductl". It defaults to the running script's name. */
  holder?: string;
  driver?: HidDriver;
  sysfs?: Sysfs;
}

/** A unit as a scan found it. On Linux, `plugged` is what its port held then. */
type ScannedUnit = EntryGroup & { plugged?: PluggedDevice };

/** Buffers the events of the handles that open first, until `release` says that all are open. */
function holdBack(target: LinkListener): { listener: LinkListener; release: () => void } {
  let waiting: (() => void)[] | undefined = [];
  const pass = (deliver: () => void): void => {
    if (waiting) waiting.push(deliver);
    else deliver();
  };
  return {
    listener: {
      report: (report) => pass(() => target.report(report)),
      lost: (cause) => pass(() => target.lost(cause)),
    },
    release() {
      const due = waiting ?? [];
      waiting = undefined;
      for (const deliver of due) deliver();
    },
  };
}

/** The transport for real units. A lock keeps each unit to one process at a time. */
export class HidTransport implements Transport {
  readonly driver: HidDriver;
  readonly #sysfs: Sysfs;
  readonly #holder: string;
  #latestScan: ScannedUnit[] = [];
  #latestEntries: HidEntry[] = [];
  #scansUnderWay = 0;

  constructor({ holder, driver, sysfs }: HidTransportOptions = {}) {
    this.#holder = holder ?? basename(process.argv[1] ?? process.execPath);
    this.driver = driver ?? createNodeHidDriver();
    this.#sysfs = sysfs ?? createSysfs();
  }

  /** Whether a scan is under way. Node cannot exit until it ends. */
  get isScanning(): boolean {
    return this.#scansUnderWay > 0;
  }

  async list(): Promise<UnitInfo[]> {
    return (await this.#scan()).map(({ paths, productId, serial }) => {
      return { address: paths[0], productId, serial, simulated: false };
    });
  }

  async describeScan(): Promise<string> {
    const entries = this.#latestEntries.map((entry) => JSON.stringify(entry));
    return [await this.driver.describe(), ...entries].join('\n');
  }

  /** Opens a unit. A scan can hang, so the latest one is reused if it listed the unit. */
  async open(unit: UnitInfo, listener: LinkListener): Promise<Link> {
    const listed = find(unit, this.#latestScan);
    const scanned = listed && hasCommandPipe(listed) ? listed : find(unit, await this.#scan());
    if (!scanned) throw unpluggedError(unit);
    if (!hasCommandPipe(scanned)) throw notReadyError(unit);

    const lock = await takeLock(await this.#confirmPlace(unit, scanned), this.#holder);
    if ('heldBy' in lock) throw inUseError(unit, undefined, lock.heldBy);

    const held = holdBack(listener);
    let link: Link | undefined;
    const close = async (): Promise<void> => {
      await link?.close();
      await lock.release();
    };
    try {
      link = await openHandles(this.driver, scanned, unit, held.listener).catch(
        async (cause: unknown) => {
          throw await this.#explainFailure(unit, scanned, cause);
        },
      );
      await this.#confirmPlace(unit, scanned);
    } catch (error) {
      await close();
      throw error;
    }
    setImmediate(held.release);
    return { ...link, close };
  }

  async #scan(): Promise<ScannedUnit[]> {
    this.#scansUnderWay++;
    const entries = await this.driver
      .scan()
      .catch((cause: unknown) => {
        throw driverError(cause);
      })
      .finally(() => this.#scansUnderWay--);
    this.#latestEntries = entries;
    const scannedUnits = groupEntries(entries).map(async (group) => {
      const plugged = await this.#sysfs.plugged(group.paths[0]);
      // libusb reads no serial number without permission, and an empty one from an ADU218.
      return { ...group, plugged, serial: plugged?.serial ?? group.serial };
    });
    return (this.#latestScan = await Promise.all(scannedUnits));
  }

  /**
   * Checks that the unit is still where the scan found it, and gives the key of its lock. A Linux
   * path names a port, which another unit may have taken since. The key is the location, because
   * two units can share a serial number and some have none.
   */
  async #confirmPlace(unit: UnitInfo, scanned: ScannedUnit): Promise<string> {
    const place = `${scanned.productId}-${placeOf(scanned.paths[0])}`;
    if (!scanned.plugged) return place;
    const now = await this.#sysfs.plugged(scanned.paths[0]);
    if (now?.productId !== unit.productId || now.serial !== scanned.plugged.serial) {
      throw unpluggedError(unit);
    }
    // The key changes at each replugging, so a suspended process's old lock blocks nobody.
    return `${place}-${now.plugging}`;
  }

  /** With libusb, node-hid gives one text for every failure to open, so the cause is worked out. */
  async #explainFailure(unit: UnitInfo, scanned: ScannedUnit, cause: unknown): Promise<AduError> {
    if (isShutOut(cause)) return inUseError(unit, cause);
    if (scanned.plugged) await this.#confirmPlace(unit, scanned);
    else if (!find(unit, await this.#scan())) return unpluggedError(unit, cause);

    if (await this.#sysfs.deniesAccess(unit.address)) return noPermissionError(unit, cause);
    return windowsDevice(unit.address) ? notReadyError(unit, cause) : inUseError(unit, cause);
  }
}

/** Whether the command pipe is listed. Windows lists a new unit's collections one by one. */
const hasCommandPipe = (scanned: ScannedUnit): boolean =>
  pathForPipe(scanned, 'device') !== undefined;

function find(unit: UnitInfo, scan: readonly ScannedUnit[]): ScannedUnit | undefined {
  return scan.find(({ productId, serial, paths }) => {
    if (productId !== unit.productId) return false;
    if (!paths.some((path) => placeOf(path) === placeOf(unit.address))) return false;
    // Windows asks the unit for its serial number at each scan, and a busy one may not answer.
    return serial === unit.serial || (!!windowsDevice(unit.address) && (!serial || !unit.serial));
  });
}
