// Run by `npm run test:hardware` alone: see docs/developing/hardware-tests.md.
import { describe, test } from 'vitest';
import { selectUnit } from '../../main/unit/selector';
import { HidTransport } from '../../main/transport/hid-transport';
import { nameUnit } from '../../main/transport/transport';
import { accessFrom, contractOf } from './contract';
import { Probe } from './probe';

const transport = new HidTransport();

/** Fails once, with the app's own advice, where every check would fail for the same reason. */
async function findUsableUnit(text) {
  try {
    const attached = await transport.list();
    if (!text) {
      const names = attached.map(nameUnit).join(', ') || 'none';
      throw new Error(`Set ADU_TEST_SERIAL to the serial number of a unit. Attached: ${names}.`);
    }
    const unit = selectUnit(attached, { by: 'serial', text });
    await (await new Probe(transport, unit.serial).open()).close();
    return unit;
  } catch (error) {
    if (error.remedy) console.error(error.remedy);
    throw error;
  }
}

const unit = await findUsableUnit(process.env.ADU_TEST_SERIAL);
const access = accessFrom(process.env);

describe(`${nameUnit(unit)}, with leave to ${access}`, () => {
  for (const { name, run } of contractOf(unit.productId, access)) {
    test(name, () => run({ transport, serial: unit.serial }));
  }
});
