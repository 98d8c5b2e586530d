// The worker thread on which a long script is checked.

import { parentPort, workerData } from 'node:worker_threads';
import { findingsOf, type CheckRequest } from '../script/findings';

parentPort?.postMessage(findingsOf(workerData as CheckRequest));
