import { after, before, describe, test } from 'node:test';
import { contractOf } from '../contract/contract';
import { MODELS } from '../contract/models';
import { plug, SLOW_HOST, transport, unplugAll } from './guest/hub';

for (const productId of Object.keys(MODELS).map(Number)) {
  describe(`an ADU${productId}`, () => {
    let simulated;
    before(async () => (simulated = await plug(productId, 'A00001')));
    after(unplugAll);

    for (const { name, run } of contractOf(productId, 'all')) {
      test(name, () => run({ transport, serial: 'A00001', options: SLOW_HOST, simulated }));
    }
  });
}
