/** Why an activity is stopped, as its log entry and its report say it. */
export const REASONS = {
  stop: 'Stop was requested.',
  allOff: 'All Off was requested.',
  giveUp: 'Clean-up was abandoned.',
  close: 'The connection was closed.',
  loss: 'The connection was lost.',
  sleep: 'The computer went to sleep.',
  quit: 'ADU Console was closed.',
  systemEnd: 'The system is logging out or shutting down.',
  signal: (name: string) => `Interrupted by ${name}.`,
} as const;
