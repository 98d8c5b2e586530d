import fs from 'node:fs';
import { build } from 'vite';

/** Compiles on the host, because the emulated processor would take minutes to start a compiler. */
export async function bundleTests(outDir, wanted) {
  const known = fs.readdirSync('test/usb').flatMap((file) => file.match(/.+(?=\.test\.ts$)/) ?? []);
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown)
    throw new Error(`There is no USB test “${unknown}”. Choose from ${known.join(', ')}.`);

  const tests = (wanted.length > 0 ? wanted : known).map((name) => `test/usb/${name}.test.ts`);
  await build({
    configFile: false,
    logLevel: 'warn',
    build: {
      ssr: true,
      outDir,
      rolldownOptions: { input: [...tests, 'test/usb/guest/other-program.ts'] },
    },
    ssr: { noExternal: true, external: ['node-hid'] },
  });
}
