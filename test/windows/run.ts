// Runs the tests on Windows Node, under Wine: `npm run test:windows`, or `npm run test:windows -- lock`.
import path from 'node:path';
import { copyForWindows } from './checkout';
import { cache, prepareWine } from './wine';

const copy = path.join(cache, 'checkout');

const wine = prepareWine();
try {
  copyForWindows(copy);
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)];
  process.exitCode = await wine.runNode(copy, ...vitest);
} finally {
  wine.stop();
}
