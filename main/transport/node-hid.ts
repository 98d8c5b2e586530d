import type * as NodeHid from 'node-hid';
import { VENDOR_ID } from '../protocol/hid-reports';
import type { HidDriver } from './hid-driver';

const IS_LINUX = process.platform === 'linux';
/** A first read gets this long to fail. It fails at once, but on a thread that has to start. */
const FIRST_READ_MS = 20;

// node-hid is loaded on first use, so that the simulator and the help need no native code.
async function load(): Promise<typeof NodeHid> {
  const hid = (await import('node-hid')).default;
  // Linux binds most ADU models to its adutux driver, where hidraw cannot see them.
  if (IS_LINUX) hid.setDriverType('libusb');
  return hid;
}

export function createNodeHidDriver(): HidDriver {
  let loading: Promise<typeof NodeHid> | undefined;
  const library = (): Promise<typeof NodeHid> => (loading ??= load());

  return {
    async describe() {
      const version = (await library()).getHidapiVersion();
      return `node-hid, hidapi ${version}, ${IS_LINUX ? 'libusb' : 'system HID'} driver`;
    },

    // An unfiltered or synchronous scan can freeze the app.
    scan: async () => (await library()).devicesAsync(VENDOR_ID, 0),

    async open(path, listener) {
      const device = await (await library()).HIDAsync.open(path);
      // Keep one listener for the handle's whole life: read() delays writes, and pause() can crash.
      device.on('error', (cause: unknown) => listener.lost(cause));
      device.on('data', (report: Buffer) => listener.report(report));
      // Reading starts on the next tick; a close before then throws where nothing can catch it.
      await new Promise((resolve) => process.nextTick(resolve));
      // A handle whose unit has gone may fail to close, and is released all the same.
      const close = (): Promise<void> => device.close().catch(() => undefined);
      if (process.platform === 'win32') {
        await expectReading(device).catch(async (cause: unknown) => {
          await close();
          throw cause;
        });
      }
      return {
        async write(report) {
          await device.write(Buffer.from(report));
        },
        close,
      };
    },
  };
}

/**
 * Rejects if the handle's first read fails. When another program has the unit, hidapi still opens a
 * handle, but with no access. A trial read() would tell sooner, but hidapi cannot cancel one from
 * another thread when it closes.
 */
function expectReading(device: NodeHid.HIDAsync): Promise<void> {
  return new Promise((resolve, reject) => {
    device.on('error', (cause: unknown) => reject(new Error(String(cause))));
    // The immediate lets in an error that arrived while this thread was busy.
    setTimeout(() => setImmediate(resolve), FIRST_READ_MS);
  });
}
