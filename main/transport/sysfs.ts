import { access, constants, readFile, stat } from 'node:fs/promises';

/** What is plugged into a USB port. */
export interface PluggedDevice {
  productId: number;
  serial: string | undefined;
  /** A number that every process sees alike, and that changes each time a unit is plugged in. */
  plugging: number;
}

/** Reads from Linux's sysfs what libusb does not tell. Other systems' paths get no answer. */
export interface Sysfs {
  plugged(hidPath: string): Promise<PluggedDevice | undefined>;
  deniesAccess(hidPath: string): Promise<boolean>;
}

export function createSysfs(root = ''): Sysfs {
  function folderOf(hidPath: string): string | undefined {
    // libusb's path is the port, the configuration and the interface: 1-2.3:1.0.
    const port = /^(\d+-[\d.]+):\d+\.\d+$/.exec(hidPath)?.[1];
    return port && `${root}/sys/bus/usb/devices/${port}`;
  }

  return {
    async plugged(hidPath) {
      const folder = folderOf(hidPath);
      if (!folder) return;
      const [product, serial, stats] = await Promise.all([
        attribute(folder, 'idProduct'),
        attribute(folder, 'serial'),
        stat(folder).catch(() => undefined),
      ]);
      if (!product || !stats) return;
      return { productId: parseInt(product, 16), serial, plugging: stats.ino };
    },

    async deniesAccess(hidPath) {
      const folder = folderOf(hidPath);
      if (!folder) return false;
      const [bus, device] = await Promise.all([
        attribute(folder, 'busnum'),
        attribute(folder, 'devnum'),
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

function attribute(folder: string, name: string): Promise<string | undefined> {
  return readFile(`${folder}/${name}`, 'utf8').then(
    (text) => text.trim(),
    () => undefined,
  );
}
