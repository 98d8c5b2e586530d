import { isFailure } from './tally';
import type { LineResult, Verdict } from './types';

export interface Ending {
  lines: readonly LineResult[];
  checksPassed: number;
  stepsDone: number;
  /** The line at which Stop cut the run short. */
  stoppedAt?: number;
  /** Why the unit is gone. */
  loss?: string;
  /** Absent when the script has no `finally`. */
  cleanup?: { firstLine: number; extent: 'none' | 'part' | 'all' };
}

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Trouble outranks a failed check, because it can leave the relays in any state. */
export function summarise(ending: Ending): { verdict: Verdict; summary: string } {
  const { lines, stoppedAt, loss, cleanup } = ending;
  const failures = lines.filter(({ status }) => isFailure(status));
  const firstCleanupLine = cleanup?.firstLine ?? Infinity;
  const inBody = failures.find(({ line }) => line < firstCleanupLine);
  const inCleanup = failures.find(({ line }) => line >= firstCleanupLine);

  let verdict: Verdict = stoppedAt === undefined ? 'passed' : 'stopped';
  if (failures.length > 0) verdict = 'failed';
  if (loss || failures.some(({ status }) => status === 'trouble')) verdict = 'trouble';
  if (verdict === 'passed') {
    const [checks, steps] = [
      counted(ending.checksPassed, 'check'),
      counted(ending.stepsDone, 'step'),
    ];
    return { verdict, summary: `Passed: ${checks} in ${steps}.` };
  }

  const sentences: string[] = [];
  if (stoppedAt !== undefined) sentences.push(`Stopped at line ${stoppedAt}.`);
  if (inBody) sentences.push(`Failed at line ${inBody.line}: ${inBody.detail}`);
  if (inCleanup)
    sentences.push(`Failed in finally, at line ${inCleanup.line}: ${inCleanup.detail}`);
  if (loss && !sentences.at(-1)?.endsWith(loss)) sentences.push(loss);
  if (cleanup && cleanup.extent !== 'all') {
    const extent = cleanup.extent === 'part' ? ' to its end' : '';
    sentences.push(`The finally part could not run${extent}: check the relays and their loads.`);
  } else if (cleanup && !inCleanup) {
    sentences.push('The finally part ran.');
  }
  return { verdict, summary: sentences.join(' ') };
}
