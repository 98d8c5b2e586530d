import fs from 'node:fs';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { HidTransport } from '../../../main/transport/hid-transport';
import { createSysfs } from '../../../main/transport/sysfs';
import { scratchFolder } from '../../support/folder';

const LIBRARY_TEXT = 'cannot open device: hid_error is not implemented yet';
const NO_SYSFS = { serial: async () => undefined, deniesAccess: async () => false };

const windowsPath = (instance, usage) =>
  `\\\\?\\HID#VID_0A07&PID_00C8&Col0${usage}#7&${instance}&0&000${usage - 1}#{4d1e55b2-f16f-11cf-88cb-001111000030}`;
const perUsage = (serialNumber, pathOf, usages = [1, 2, 3]) =>
  usages.map((usage) => ({ productId: 200, serialNumber, usage, path: pathOf(usage) }));
const windows = (serial, instance, usages?) =>
  perUsage(serial, (usage) => windowsPath(instance, usage), usages);
const macOs = (serial, id) => perUsage(serial, () => `DevSrvsID:${id}`);
const linux = (serialNumber, port) => [{ productId: 200, serialNumber, path: `${port}:1.0` }];

/** A driver whose handles are exclusive, as on macOS. */
function fakeHid(entries, sysfs = NO_SYSFS) {
  const handles = new Map();
  const driver = {
    scan: vi.fn(async () => entries),
    open: vi.fn(async (path, listener) => {
      if (handles.has(path)) throw new Error(LIBRARY_TEXT);
      const written = [];
      handles.set(path, { listener, written });
      return {
        write: async ([id]) => void written.push(id),
        close: async () => void handles.delete(path),
      };
    }),
  };
  const transport = new HidTransport(driver, sysfs);
  const listener = { report: vi.fn(), lost: vi.fn() };
  const serials = async () => (await transport.list()).map(({ serial }) => serial).sort();
  const open = async () => transport.open((await transport.list())[0], listener);
  return { driver, handles, transport, listener, serials, open };
}

const byUsage = (a, b) => b.usage - a.usage;

test.each([
  [
    'Windows',
    [...windows('A00222', 'aa'), ...windows('B00099', 'bb')].sort(byUsage),
    [[1], [2], []],
  ],
  [
    'paths of no known form',
    [...perUsage('A00222', (n) => `a${n}`), ...perUsage('B00099', (n) => `b${n}`)],
    [[1], [2], []],
  ],
  ['macOS', [...macOs('A00222', 41), ...macOs('B00099', 42)], [[1, 2]]],
  ['Linux', [...linux('A00222', '1-2'), ...linux('B00099', '1-3')], [[1, 2]]],
])(
  '%s: two units are listed, and each pipe is written on its own handle',
  async (_, entries, writes) => {
    const { serials, open, handles } = fakeHid(entries);
    expect(await serials()).toEqual(['A00222', 'B00099']);
    const link = await open();
    await link.write(Uint8Array.of(1));
    await link.write(Uint8Array.of(2));
    expect([...handles.values()].map(({ written }) => written)).toEqual(writes);
    await link.close();
    expect(handles.size).toBe(0);
  },
);

test.each([
  ['Windows', [...windows('', 'aa'), ...windows('', 'bb')].sort(byUsage)],
  [
    'Windows, with one serial number',
    [...windows('A00222', 'aa', [1]), ...windows('A00222', 'bb', [2])],
  ],
  ['macOS', [...macOs(undefined, 41), ...macOs(undefined, 42)]],
  ['Linux', [...linux(undefined, '1-2'), ...linux(undefined, '1-3')]],
])('%s: two units that look alike stay two', async (_, entries) => {
  expect(await fakeHid(entries).serials()).toHaveLength(2);
});

describe('with a handle for each pipe', () => {
  test('what one handle reports while the next is opening is kept', async () => {
    const { driver, handles, listener, open } = fakeHid(windows('A00222', 'aa'));
    const openHandle = driver.open.getMockImplementation();
    driver.open.mockImplementation((...args) => {
      for (const handle of handles.values()) handle.listener.report(handles.size);
      return openHandle(...args);
    });
    await open();
    expect(listener.report).not.toHaveBeenCalled();
    await nextTurn();
    expect(listener.report.mock.calls).toEqual([[1], [2], [2]]);
  });

  test('a failure on one releases the others', async () => {
    const { handles, open } = fakeHid(windows('A00222', 'aa'));
    handles.set(windowsPath('aa', 2), 'another program');
    await expect(open()).rejects.toMatchObject({ code: 'in-use' });
    expect([...handles.values()]).toEqual(['another program']);
  });

  test('a pipe that the unit lacks is refused', async () => {
    const link = await fakeHid(windows('A00222', 'aa', [1, 3])).open();
    await expect(link.write(Uint8Array.of(2))).rejects.toThrow('does not have that pipe');
  });
});

describe('on Linux', () => {
  function fakeSysfs() {
    const root = scratchFolder();
    const port = path.join(root, 'sys/bus/usb/devices/1-2.4');
    fs.mkdirSync(port, { recursive: true });
    const setSerial = (serial) => fs.writeFileSync(path.join(port, 'serial'), `${serial}\n`);
    setSerial('E02246');
    return { sysfs: createSysfs(root), setSerial };
  }

  test.each([undefined, ''])(
    'a serial number that libusb gives as %j is read from sysfs',
    async (serial) => {
      expect(await fakeHid(linux(serial, '1-2.4'), fakeSysfs().sysfs).serials()).toEqual([
        'E02246',
      ]);
    },
  );

  test('a unit that takes the port during the open is not taken for the first', async () => {
    const { sysfs, setSerial } = fakeSysfs();
    const { driver, handles, open } = fakeHid(linux('', '1-2.4'), sysfs);
    const openHandle = driver.open.getMockImplementation();
    driver.open.mockImplementation((...args) => (setSerial('E09999'), openHandle(...args)));
    await expect(open()).rejects.toMatchObject({ code: 'unplugged' });
    expect(handles.size).toBe(0);
  });

  test.each([
    ['no-permission', true, true],
    ['in-use', false, true],
    ['unplugged', false, false],
  ])("node-hid's one error is told apart as %s", async (code, isDenied, staysAttached) => {
    const { driver, open } = fakeHid(linux('A00222', '1-2'), {
      ...NO_SYSFS,
      deniesAccess: async () => isDenied,
    });
    driver.open.mockImplementation(async () => {
      if (!staysAttached) driver.scan.mockResolvedValue([]);
      throw new Error(LIBRARY_TEXT);
    });
    const error = await open().catch((error) => error);
    expect(error).toMatchObject({ code, message: expect.stringContaining('ADU200 A00222') });
    expect(error.message).not.toContain('hid_error');
    expect(error.remedy?.includes('ATTR{idVendor}=="0a07"') ?? false).toBe(isDenied);
  });

  test('a missing libusb is named', async () => {
    const { driver, transport } = fakeHid([]);
    driver.scan.mockRejectedValue(new Error('libusb-1.0.so.0: cannot open shared object file'));
    await expect(transport.list()).rejects.toMatchObject({
      code: 'no-driver',
      remedy: 'sudo apt install libusb-1.0-0',
    });
  });
});
