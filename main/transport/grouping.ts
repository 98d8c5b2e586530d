// Groups the entries of a HID scan into units. Windows lists one unit as several entries.

import { pipeOf, type Pipe } from '../protocol/hid-reports';
import type { HidEntry } from './hid-driver';
import { isOneOfSeveral, windowsDevice } from './windows';

/** The scan entries that belong to one unit. */
export interface EntryGroup {
  productId: number;
  serial: string;
  /** A unit has one path on Linux and macOS, and one for each pipe on Windows. */
  paths: [string, ...string[]];
  pipePaths: Partial<Record<Pipe, string>>;
}

/** Gives the part that all paths of one attached unit share, or else the path itself. */
export const placeOf = (path: string): string => windowsDevice(path) ?? path;

/** A unit's only path carries every pipe, unless Windows has yet to list its other paths. */
export function pathForPipe({ paths, pipePaths }: EntryGroup, pipe?: Pipe): string | undefined {
  if (paths.length === 1 && !isOneOfSeveral(paths[0])) return paths[0];
  return pipe && pipePaths[pipe];
}

/** Groups entries by their own content, so that one rule serves every operating system. */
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
