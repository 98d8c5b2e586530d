// npm run bench [-- NAME...]: see docs/developing/performance.md.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { PACKAGED_APP } from '../e2e/support/launch';
import { aductl } from './aductl';
import { exchanges, queries, units } from './connection';
import { editor } from './editor';
import { launch } from './launch';
import { records, runList } from './records';
import { drift, pulses, stopAll, until } from './timing';
import { burst, idle, reply, stream } from './window';
import { windowPulses } from './window-pulses';

const BENCHMARKS = {
  queries,
  exchanges,
  units,
  stopAll,
  pulses,
  windowPulses,
  drift,
  until,
  records,
  runList,
  aductl,
  launch,
  idle,
  reply,
  editor,
  burst,
  stream,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !(name in BENCHMARKS));
if (unknown) {
  console.error(
    `There is no benchmark ${unknown}. Choose from ${Object.keys(BENCHMARKS).join(', ')}.`,
  );
  process.exit(2);
}

const env = { ELECTRON_RUN_AS_NODE: '1' };
const electron = String(
  execFileSync(PACKAGED_APP, ['-p', 'process.versions.electron'], { env }),
).trim();
console.log(
  `${os.cpus().length} × ${os.cpus()[0].model}, Node ${process.versions.node}, Electron ${electron}\n`,
);

for (const name of names) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'adu-benchmark-'));
  try {
    await BENCHMARKS[name](folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
