/** Why an activity is stopped, as its log entry and its report say it. */
export const REASONS = {
  stop: 'Stop was requested.',
  allOff: 'All Off was requested.',
  giveUp: 'Clean-up was abandoned.',
  close: 'The unit was closed.',
  sleep: 'The computer went to sleep.',
  quit: 'ADU Console was quit.',
  systemEnd: 'The system is logging out or shutting down.',
  signal: (name: string) => `Interrupted by ${name}.`,
} as const;
