import { randomBytes, randomInt } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { HidTransport } from '../../../main/transport/hid-transport';
import { createSysfs } from '../../../main/transport/sysfs';
import { scratchFolder } from '../../support/folder';

export const LIBRARY_TEXT = 'cannot open device: hid_error is not implemented yet';
export const NO_SYSFS = { plugged: async () => undefined, deniesAccess: async () => false };

// Locks reach across the whole computer, so each test file has places of its own.
const SALT = randomBytes(4).toString('hex');
const BUS = randomInt(1000, 1_000_000);

export const windowsPath = (instance, usage?) =>
  `\\\\?\\HID#VID_0A07&PID_00C8${usage ? `&Col0${usage}` : ''}#7&${SALT}${instance}&0&000${(usage ?? 1) - 1}#{4d1e55b2-f16f-11cf-88cb-001111000030}`;
const perUsage = (serialNumber, pathOf, usages = [1, 2, 3]) =>
  usages.map((usage) => ({ productId: 200, serialNumber, usage, path: pathOf(usage) }));

// A scan's entries for one ADU200.
export const windows = (serial, instance, usages?) =>
  perUsage(serial, (usage) => windowsPath(instance, usage), usages);
export const windowsSole = (serial, instance) => perUsage(serial, () => windowsPath(instance), [1]);
export const macOs = (serial, id) => perUsage(serial, () => `DevSrvsID:${BUS}${id}`);
export const linux = (serialNumber, port) => [
  { productId: 200, serialNumber, path: `${BUS}-${port}:1.0` },
];
export const unknownSystem = (serial, id) => perUsage(serial, (usage) => `${SALT}${id}${usage}`);

/** A transport on a driver whose handles are exclusive, as on macOS. Its links close with the test. */
export function fakeHid(entries, options = {}) {
  const handles = new Map();
  const write = vi.fn(async () => undefined);
  const driver = {
    scan: vi.fn(async () => entries),
    open: vi.fn(async (path, listener) => {
      if (handles.has(path)) throw new Error(LIBRARY_TEXT);
      const written = [];
      handles.set(path, { listener, written });
      return {
        write: ([id]) => write().then(() => void written.push(id)),
        close: async () => void handles.delete(path),
      };
    }),
  };
  const transport = new HidTransport({ driver, sysfs: NO_SYSFS, ...options });
  const listener = { report: vi.fn(), lost: vi.fn() };
  const serials = async () => (await transport.list()).map(({ serial }) => serial).sort();
  async function open(unit?) {
    const link = await transport.open(unit ?? (await transport.list())[0], listener);
    onTestFinished(link.close);
    return link;
  }
  return { driver, write, handles, transport, listener, serials, open };
}

/** A sysfs in which port 2.4 holds the ADU200 E02246, until `plug` puts something else there. */
export function fakeSysfs() {
  const root = scratchFolder();
  const port = path.join(root, `sys/bus/usb/devices/${BUS}-2.4`);
  // Moved, not removed, so that the next folder has another inode number, as in the real one.
  const unplug = () => fs.renameSync(port, `${port}-${randomInt(1e9)}`);
  function plug(attributes) {
    if (fs.existsSync(port)) unplug();
    fs.mkdirSync(port, { recursive: true });
    for (const [name, value] of Object.entries(attributes))
      fs.writeFileSync(path.join(port, name), `${value}\n`);
  }
  plug({ idProduct: '00c8', serial: 'E02246' });
  return { sysfs: createSysfs(root), plug, unplug };
}
