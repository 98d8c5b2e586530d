// Nothing here may block: this process is also the units, which the other one is talking to.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';

/** Runs shell commands as root, where `sudo` has nothing to do. */
export const shell = (commands) =>
  promisify(execFile)('sh', ['-ec', `sudo() { "$@"; }\n${commands}`]);

/** Starts other-program.ts. Resolves with what it printed, and a function that ends it. */
export async function startOtherProgram(...userAndGroups) {
  const program = path.join(process.env.BUNDLE, 'other-program.js');
  const child = spawn(process.execPath, [program, ...userAndGroups], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  const { value: line } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
  return {
    ...JSON.parse(line),
    async end(signal?) {
      if (signal) child.kill(signal);
      else child.stdin.end();
      await closed;
    },
  };
}

export async function runOtherProgram(...userAndGroups) {
  const result = await startOtherProgram(...userAndGroups);
  await result.end();
  return result;
}
