const STEPS = [
  { fromMs: 3_600_000, stepMs: 3_600_000, count: 1, unit: 'h' },
  { fromMs: 60_000, stepMs: 60_000, count: 1, unit: 'min' },
  { fromMs: 10_000, stepMs: 10_000, count: 10, unit: 's' },
  { fromMs: 2000, stepMs: 1000, count: 1, unit: 's' },
];

/** Puts an age in words, and says how long they stay true, so that an idle window seldom draws. */
export function describeAge(ms: number): { text: string; holdsForMs: number } {
  const step = STEPS.find(({ fromMs }) => ms >= fromMs);
  if (!step) return { text: 'just now', holdsForMs: 2000 - ms };
  const { stepMs, count, unit } = step;
  return {
    text: `${Math.floor(ms / stepMs) * count} ${unit} ago`,
    holdsForMs: stepMs - (ms % stepMs),
  };
}
