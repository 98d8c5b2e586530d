import assert from 'node:assert/strict';
import { afterEach, test } from 'node:test';
import { driverOf, plug, transport, unplugAll } from './guest/hub';

afterEach(unplugAll);

const DRIVERS = {
  100: 'adutux',
  200: 'adutux',
  208: 'adutux',
  218: 'adutux',
  222: 'usbhid',
  73: 'usbhid',
};

for (const [productId, driver] of Object.entries(DRIVERS)) {
  test(`an ADU${productId} is taken from ${driver} while it is open, and given back`, async () => {
    await plug(Number(productId), 'A00001');
    assert.equal(driverOf(1), driver);
    const [unit] = await transport.list();
    const link = await transport.open(unit, { report() {}, lost() {} });
    const whileOpen = driverOf(1);
    await link.close();
    assert.deepEqual([whileOpen, driverOf(1)], ['usbfs', driver]);
  });
}

test('an ADU218 is listed with the serial number that hidapi cannot read', async () => {
  await plug(200, 'A00222', 1);
  await plug(218, 'E02246', 2);
  const serials = (entries, key) =>
    Object.fromEntries(entries.map((it) => [it.productId, it[key] ?? '']));
  assert.deepEqual(serials(await transport.driver.scan(), 'serialNumber'), {
    200: 'A00222',
    218: '',
  });
  assert.deepEqual(serials(await transport.list(), 'serial'), { 200: 'A00222', 218: 'E02246' });
});
