import type { ProblemCode } from '../problem';

export const EXIT = { done: 0, failed: 1, usage: 2, trouble: 3 } as const;

const USAGE_PROBLEMS: readonly ProblemCode[] = ['invalid', 'doubtful', 'ambiguous', 'file'];

/** Exit code 2 is a promise that nothing was sent. */
export function exitCodeOf(code: ProblemCode, hasSent: boolean): number {
  return USAGE_PROBLEMS.includes(code) && !hasSent ? EXIT.usage : EXIT.trouble;
}
