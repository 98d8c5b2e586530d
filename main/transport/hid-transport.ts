import { AduError } from '../problem';
import { pipeOf } from '../protocol/reports';
import { groupEntries, type EntryGroup } from './grouping';
import type { HidDriver } from './hid-driver';
import { createNodeHidDriver } from './node-hid';
import { inUseError, unpluggedError } from './open-errors';
import { driverError, noPermissionError } from './setup-errors';
import { createSysfs, type Sysfs } from './sysfs';
import {
  isSameUnit,
  nameUnit,
  type Link,
  type LinkListener,
  type Transport,
  type UnitInfo,
} from './transport';

function toUnit({ paths, productId, serial }: EntryGroup): UnitInfo {
  return { address: paths[0], productId, serial, simulated: false };
}

/** Real units, on any system. */
export class HidTransport implements Transport {
  constructor(
    readonly driver: HidDriver = createNodeHidDriver(),
    private readonly sysfs: Sysfs = createSysfs(),
  ) {}

  async list(): Promise<UnitInfo[]> {
    return (await this.#scan()).map(toUnit);
  }

  async open(unit: UnitInfo, listener: LinkListener): Promise<Link> {
    const group = await this.#find(unit);
    if (!group) throw unpluggedError(unit);

    const handles = new Map<string, Link>();
    const close = async (): Promise<void> => {
      await Promise.all([...handles.values()].map((handle) => handle.close()));
    };
    const held = holdBack(listener);
    try {
      for (const path of group.paths)
        handles.set(path, await this.driver.open(path, held.listener));
    } catch (cause) {
      await close();
      throw await this.#explainFailure(unit, cause);
    }
    // A Linux path names a port, and another unit may have taken it since the scan.
    if (((await this.sysfs.serial(unit.address)) ?? unit.serial) !== unit.serial) {
      await close();
      throw unpluggedError(unit);
    }
    setImmediate(held.release);

    return {
      close,
      async write(report) {
        const pipe = pipeOf(report[0]);
        const path = group.paths.length === 1 ? group.paths[0] : pipe && group.pipePaths[pipe];
        const handle = handles.get(path ?? '');
        if (!handle) throw new AduError('invalid', `${nameUnit(unit)} does not have that pipe.`);
        await handle.write(report);
      },
    };
  }

  async #scan(): Promise<EntryGroup[]> {
    const entries = await this.driver.scan().catch((cause: unknown) => {
      throw driverError(cause);
    });
    // libusb reads no serial number without permission, and an empty one from an ADU218.
    return Promise.all(
      groupEntries(entries).map(async (group) => ({
        ...group,
        serial: (await this.sysfs.serial(group.paths[0])) ?? group.serial,
      })),
    );
  }

  async #find(unit: UnitInfo): Promise<EntryGroup | undefined> {
    const groups = await this.#scan();
    return groups.find(
      (group) => group.paths.includes(unit.address) && isSameUnit(toUnit(group), unit),
    );
  }

  /** node-hid gives one text for every failure to open, so the cause is worked out here. */
  async #explainFailure(unit: UnitInfo, cause: unknown): Promise<AduError> {
    if (!(await this.#find(unit))) return unpluggedError(unit, cause);
    if (await this.sysfs.deniesAccess(unit.address)) return noPermissionError(unit, cause);
    return inUseError(unit, cause);
  }
}

/** Keeps what the first handles report, in order, until the whole unit is open. */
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
