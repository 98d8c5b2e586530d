import { labelOf } from '../run/summary';
import { nameUnit } from '../transport/transport';
import type { Workspace } from '../workspace/workspace';

/** What the system can show of a run while the window is behind another. */
export interface Taskbar {
  isWindowInSight(): boolean;
  /** From 0 to 1, or undefined for none. */
  showProgress(fraction: number | undefined): void;
  announce(title: string): void;
}

/** Gives a function to call whenever the state may have changed. */
export function watchRuns(workspaces: () => Workspace[], taskbar: Taskbar): () => void {
  const seen = new WeakSet<object>();
  const isNews = (event: object): boolean => {
    if (seen.has(event)) return false;
    seen.add(event);
    return !taskbar.isWindowInSight();
  };
  let shown: number | undefined;
  return () => {
    const runs = workspaces().map(({ latestRun }) => latestRun);
    const fractions = runs.flatMap(({ active }) => active?.work.progress.fraction ?? []);
    // Of the run with the furthest to go, and in whole percents: each change is a call to the system.
    const fraction = fractions.length ? Math.floor(Math.min(...fractions) * 100) / 100 : undefined;
    if (fraction !== shown) taskbar.showProgress((shown = fraction));

    for (const { result, active } of runs) {
      const question = active?.work.operator.question;
      if (question && isNews(question)) taskbar.announce(`${active.unit.name}: ${question.text}`);
      if (!result || !isNews(result)) continue;
      const what = [result.item, result.name].filter(Boolean).join(', ');
      taskbar.announce(`${labelOf(result).word}: ${what} on ${nameUnit(result.unit)}`);
    }
  };
}
