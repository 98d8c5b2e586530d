// The least that a program can do: node bare-loop.cjs SERIAL COMMAND...
const hid = require('node-hid');

async function main([serial, ...commands]) {
  hid.setDriverType('libusb');
  const entries = await hid.devicesAsync(0x0a07, 0);
  const device = await hid.HIDAsync.open(
    entries.find((entry) => entry.serialNumber === serial).path,
  );
  let onData;
  device.on('data', (report) => onData(report));
  for (const command of commands) {
    const reply = new Promise((resolve) => (onData = resolve));
    await device.write(Buffer.from(`\x01${command}`.padEnd(8, '\0')));
    console.log((await reply).toString('latin1', 1, 6));
  }
  await device.close();
}

void main(process.argv.slice(2));
