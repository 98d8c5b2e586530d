// Runs test/usb/*.test.ts in a Linux guest: `npm run test:usb`, or `npm run test:usb -- faults`.
import fs from 'node:fs';
import path from 'node:path';
import { bundleTests } from './host/bundle';
import { prepareKernel } from './host/kernel';
import { requirePackages } from './host/packages';
import { runGuest } from './host/qemu';

const cache = path.resolve('.cache/usb');
let bundle;
try {
  requirePackages();
  const kernel = prepareKernel(cache);
  bundle = fs.mkdtempSync(path.join(cache, 'tests-'));
  await bundleTests(bundle, process.argv.slice(2));
  await runGuest(kernel, bundle);
  console.log('All tests in the guest passed.');
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  if (bundle) fs.rmSync(bundle, { recursive: true });
}
