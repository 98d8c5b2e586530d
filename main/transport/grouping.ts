import { pipeOf, type Pipe } from '../protocol/reports';
import type { HidEntry } from './hid-driver';

/** The entries of one unit. */
export interface EntryGroup {
  productId: number;
  serial: string;
  /** One path on Linux and macOS; one for each pipe on Windows. */
  paths: [string, ...string[]];
  pipePaths: Partial<Record<Pipe, string>>;
}

/** The collections of one Windows device differ only in `ColNN` and in the instance's last field. */
function windowsDevice(path: string): string | undefined {
  return /&col[\da-f]{2}#(.+)&[\da-f]{4}#/i.exec(path)?.[1]?.toLowerCase();
}

/** Sorts a scan into units by what it holds, whichever system it came from. */
export function groupEntries(entries: readonly HidEntry[]): EntryGroup[] {
  const groups: EntryGroup[] = [];
  for (const { path, productId, serialNumber, usage } of entries) {
    if (!path) continue;
    const serial = serialNumber?.trim() ?? '';
    const pipe = pipeOf(usage);
    const device = windowsDevice(path);

    const isSibling = (group: EntryGroup): boolean => {
      if (group.productId !== productId) return false;
      if (device) return device === windowsDevice(group.paths[0]);
      return (
        pipe !== undefined && !group.pipePaths[pipe] && serial !== '' && group.serial === serial
      );
    };
    let group = groups.find(({ paths }) => paths.includes(path)) ?? groups.find(isSibling);
    if (!group) groups.push((group = { productId, serial, paths: [path], pipePaths: {} }));

    group.serial ||= serial;
    if (!group.paths.includes(path)) group.paths.push(path);
    if (pipe) group.pipePaths[pipe] = path;
  }
  // The order of a scan is not stable, and the first path is the unit's address.
  for (const group of groups) group.paths.sort();
  return groups;
}
