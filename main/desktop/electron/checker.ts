import type { Worker } from 'node:worker_threads';
import { findingsOf, type CheckScript } from '../script/findings';
import startThread from './check-thread?nodeWorker';

/** A script of this length takes about as long to check as a thread takes to start. */
const SHORT_SCRIPT_CHARACTERS = 4000;

/** Checks a long script on a thread of its own, so that no command waits for it. */
export function createChecker(): CheckScript {
  let thread: Worker | undefined;
  return (request) => {
    void thread?.terminate();
    thread = undefined;
    if (request.text.length <= SHORT_SCRIPT_CHARACTERS) return Promise.resolve(findingsOf(request));
    return new Promise((resolve, reject) => {
      thread = startThread({ workerData: request });
      thread.once('message', resolve).once('error', reject);
      thread.once('exit', () => resolve(undefined));
    });
  };
}
