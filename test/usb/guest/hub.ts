import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { SimulatedUnit } from '../../../main/simulator/unit';
import { HidTransport } from '../../../main/transport/hid-transport';
import { until } from '../../contract/until';
import { serveUnit } from './usbip';

const CONTROLLER = '/sys/devices/platform/vhci_hcd.0';
const [LOW_SPEED, FULL_SPEED] = [1, 2];

export const transport = new HidTransport();
// Loading node-hid blocks while a device is enumerating, and this thread has to be that device.
await transport.list();

/** The emulated processor is slow, above all the first time that it runs any code. */
export const SLOW_HOST = { timeoutMs: () => 1000, firstReportMs: 250 };

const cables = new Map<SimulatedUnit, { port: number; socket: net.Socket }>();

const isListed = async (port) =>
  (await transport.list()).some(({ address }) => address === `1-${port}:1.0`);

async function connectOverLoopback() {
  const server = net.createServer({ noDelay: true }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const hostEnd = net.connect({ ...server.address(), host: '127.0.0.1', noDelay: true });
  const [[unitEnd]] = await Promise.all([once(server, 'connection'), once(hostEnd, 'connect')]);
  server.close();
  return { hostEnd, unitEnd };
}

/** The kernel driver that has the unit in that port: `usbfs` while a program has it open. */
export function driverOf(port) {
  const link = `/sys/bus/usb/devices/1-${port}:1.0/driver`;
  return fs.existsSync(link) ? path.basename(fs.readlinkSync(link)) : undefined;
}

/** Plugs a new unit into a port, 1-8, and waits until libusb has heard of it. */
export async function plug(productId, serial, port = 1) {
  const unit = new SimulatedUnit(productId, serial);
  const { hostEnd, unitEnd } = await connectOverLoopback();
  serveUnit(unitEnd, unit);
  cables.set(unit, { port, socket: unitEnd });
  // This is all that `usbip attach` does, except that it cannot choose the port.
  const speed = unit.firmware.reportSize === 8 ? LOW_SPEED : FULL_SPEED;
  fs.writeFileSync(`${CONTROLLER}/attach`, `${port - 1} ${hostEnd._handle.fd} ${port} ${speed}`);
  hostEnd.destroy();
  await until(`${serial} is listed`, () => isListed(port));
  return unit;
}

/** Cuts the cable at once, then waits until libusb has heard of it. */
export async function unplug(unit: SimulatedUnit) {
  const { port, socket } = cables.get(unit);
  cables.delete(unit);
  unit.powerOff();
  socket.destroy();
  await until(`${unit.serial} is gone`, async () => !(await isListed(port)));
}

export async function unplugAll() {
  for (const unit of cables.keys()) await unplug(unit);
}
