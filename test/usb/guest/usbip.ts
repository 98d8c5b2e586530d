// The device's side of USB/IP: Documentation/usb/usbip_protocol.rst in the Linux sources.
import type { Socket } from 'node:net';
import { constants } from 'node:os';
import type { SimulatedUnit } from '../../../main/simulator/unit';
import { getDescriptor } from './descriptors';

const HEADER_SIZE = 48;
const [SUBMIT, SUBMIT_RESULT, UNLINK_RESULT] = [1, 3, 4];
const GET_DESCRIPTOR = 6;
const [STALLED, UNLINKED] = [-constants.errno.EPIPE, -constants.errno.ECONNRESET];

function parse(bytes: Buffer) {
  if (bytes.length < HEADER_SIZE) return;
  const [command, id, , direction, endpoint, unlinkId, length] = [0, 4, 8, 12, 16, 20, 24].map(
    (offset) => bytes.readUInt32BE(offset),
  );
  const [isSubmit, isIn] = [command === SUBMIT, direction === 1];
  const size = HEADER_SIZE + (isSubmit && !isIn ? length : 0);
  if (bytes.length < size) return;
  const [setup, data] = [bytes.subarray(40, HEADER_SIZE), bytes.subarray(HEADER_SIZE, size)];
  return { size, isSubmit, isIn, id, endpoint, unlinkId, setup, data };
}

/** Answers the kernel's transfers on `socket` as `unit`. */
export function serveUnit(socket: Socket, unit: SimulatedUnit) {
  const waitingReads = new Set<number>();

  function answer(
    id,
    { command = SUBMIT_RESULT, status = 0, data = Buffer.of(), length = data.length },
  ) {
    const header = Buffer.alloc(HEADER_SIZE);
    header.writeUInt32BE(command, 0);
    header.writeUInt32BE(id, 4);
    header.writeInt32BE(status, 20);
    header.writeUInt32BE(length, 24);
    socket.write(Buffer.concat([header, data]));
  }

  function deliverReports() {
    for (const id of waitingReads) {
      if (unit.outbox.length === 0) return;
      waitingReads.delete(id);
      answer(id, { data: unit.outbox.shift() });
    }
  }

  function handle({ isSubmit, isIn, id, endpoint, unlinkId, setup, data }) {
    if (!isSubmit) {
      answer(id, { command: UNLINK_RESULT, status: waitingReads.delete(unlinkId) ? UNLINKED : 0 });
    } else if (!isIn) {
      answer(id, { length: data.length });
      if (endpoint !== 0) unit.write(data);
    } else if (endpoint !== 0) {
      waitingReads.add(id);
      deliverReports();
    } else {
      const [, request, index, type] = setup;
      const found =
        request === GET_DESCRIPTOR && getDescriptor(unit, type, index, setup.readUInt16LE(6));
      answer(id, found ? { data: found } : { status: STALLED });
    }
  }

  let unread = Buffer.of();
  socket.on('data', (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    for (let transfer; !socket.destroyed && (transfer = parse(unread));) {
      unread = unread.subarray(transfer.size);
      handle(transfer);
    }
  });
  unit.on('readable', deliverReports);
}
