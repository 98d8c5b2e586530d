import { access, constants, readFile } from 'node:fs/promises';

/** What Linux knows of a unit and libusb does not tell. Any other kind of path gives no answer. */
export interface Sysfs {
  serial(hidPath: string): Promise<string | undefined>;
  deniesAccess(hidPath: string): Promise<boolean>;
}

export function createSysfs(root = ''): Sysfs {
  async function attribute(hidPath: string, name: string): Promise<string | undefined> {
    // libusb's path is the port, the configuration and the interface: 1-2.3:1.0.
    const port = /^(\d+-[\d.]+):\d+\.\d+$/.exec(hidPath)?.[1];
    if (!port) return;
    return readFile(`${root}/sys/bus/usb/devices/${port}/${name}`, 'utf8').then(
      (text) => text.trim(),
      () => undefined,
    );
  }

  return {
    serial: (hidPath) => attribute(hidPath, 'serial'),

    async deniesAccess(hidPath) {
      const [bus, device] = await Promise.all([
        attribute(hidPath, 'busnum'),
        attribute(hidPath, 'devnum'),
      ]);
      if (!bus || !device) return false;
      const node = `${root}/dev/bus/usb/${bus.padStart(3, '0')}/${device.padStart(3, '0')}`;
      return access(node, constants.R_OK | constants.W_OK).then(
        () => false,
        (error: unknown) => (error as NodeJS.ErrnoException).code !== 'ENOENT',
      );
    },
  };
}
