// Takes the place of node-hid's search for its binary, in aductl's single executable.
// `require` loads only built-in modules there.
const { createRequire } = require('node:module');

module.exports = () =>
  createRequire(process.execPath)(`./HID-${process.platform}-${process.arch}.node`);
