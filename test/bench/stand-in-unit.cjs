// Preloaded with --require: loads the real node-hid, then puts one 16 ms ADU200 behind its API.
const { EventEmitter } = require('node:events');
const hid = require('node-hid');
const { nextPoll } = require('./poll-grid.cjs');

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

class StandIn extends EventEmitter {
  async write() {
    await nextPoll();
    void nextPoll().then(() => this.emit('data', Buffer.from('\x0100000\0\0')));
  }

  /** node-hid's reading thread looks up every 50 ms. */
  async close() {
    await sleep(50);
  }
}

const { devicesAsync } = hid;
hid.devicesAsync = async (...filter) => {
  await devicesAsync(...filter);
  return [{ path: 'stand-in', productId: 200, serialNumber: 'A00222' }];
};
hid.HIDAsync.open = async () => new StandIn();
