// Preloaded with --require: loads the real node-hid, then puts one 16 ms ADU200 behind its API.
const { EventEmitter } = require('node:events');
const hid = require('node-hid');

const { devicesAsync } = hid;
hid.devicesAsync = async (...filter) => {
  await devicesAsync(...filter);
  return [{ path: 'stand-in', productId: 200, serialNumber: 'A00222' }];
};
hid.HIDAsync.open = async () => {
  const device = new EventEmitter();
  device.close = async () => {};
  device.write = async () => {
    await new Promise((resolve) => setTimeout(resolve, 8));
    setTimeout(() => device.emit('data', Buffer.from('\x0100000\0\0')), 8);
  };
  return device;
};
