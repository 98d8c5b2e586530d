import { labelOf } from '../run/summary';
import { nameUnit } from '../transport/transport';
import type { Workspace } from '../workspace/workspace';

/** What the system can show of a run while the window is behind another. */
export interface Taskbar {
  isWindowInSight(): boolean;
  /** Shows a fraction from 0 to 1, or no progress bar for undefined. */
  showProgress(fraction: number | undefined): void;
  announce(title: string): void;
}

/**
 * Shows the progress of runs in the taskbar, and announces questions and results while the window
 * is out of sight. Call the returned function whenever the state may have changed.
 */
export function watchRuns(workspaces: () => Workspace[], taskbar: Taskbar): () => void {
  const seen = new WeakSet<object>();
  const needsAnnouncing = (event: object): boolean => {
    if (seen.has(event)) return false;
    seen.add(event);
    return !taskbar.isWindowInSight();
  };
  let shown: number | undefined;
  return () => {
    const runs = workspaces().map(({ latestRun }) => latestRun);
    const fractions = runs.flatMap(({ active }) => active?.work.progress.fraction ?? []);
    // The bar shows the least advanced run, in whole percents, as each change is a system call.
    const fraction = fractions.length ? Math.floor(Math.min(...fractions) * 100) / 100 : undefined;
    if (fraction !== shown) taskbar.showProgress((shown = fraction));

    for (const { result, active } of runs) {
      const question = active?.work.operator.question;
      if (question && needsAnnouncing(question))
        taskbar.announce(`${active.unit.name}: ${question.text}`);
      if (!result || !needsAnnouncing(result)) continue;
      const what = [result.item, result.name].filter(Boolean).join(', ');
      taskbar.announce(`${labelOf(result).word}: ${what} on ${nameUnit(result.unit)}`);
    }
  };
}
