import type { Row, Signal } from '../row';
import { capitalise } from '../text';
import { digit, pick, span } from './arguments';

export const WATCHDOG_ID = 'WD';
export const BAUD_RATE_ID = 'SB';
export const DEBOUNCE_ID = 'DB';
export const PULL_UPS_ID = 'PU';

/** The watchdog's time for each value of its setting. */
export const WATCHDOG_MS = [0, 1000, 10_000, 60_000] as const;

/** Gives a silence long enough to expire the watchdog, even if the unit's clock runs slow. */
export const silenceToExpire = (watchdogMs: number): number => watchdogMs + watchdogMs / 10 + 400;

interface Setting {
  /** The command that reads the setting, which is also its signal's id. */
  read: string;
  write: string;
  group: string;
  name: string;
  options: readonly string[];
  initial?: number;
  caveat?: string;
  meaning?(option: string, value: number): string;
}

function settingRows(setting: Setting): Row[] {
  const { read, write, group, name, options, initial, caveat } = setting;
  const signal: Signal = { id: read, kind: 'setting', label: capitalise(name), options, caveat };
  const range = options.map((option, n) => `${n} = ${option}${n === initial ? ' (default)' : ''}`);
  const withCaveat = (text: string): string => (caveat ? `${text}; ${caveat}` : text);
  const meaning = (value: number): string => {
    const option = pick(options, value);
    return withCaveat(setting.meaning?.(option, value) ?? `${signal.label} ${option}`);
  };
  return [
    {
      syntax: write,
      group,
      summary: `Sets the ${name}`,
      argument: digit(
        options.length,
        withCaveat(range.join(', ')),
        `has ${name} settings ${span(options.length)}`,
      ),
      action: (n) => ({
        description: `Sets the ${name} to ${pick(options, n)}`,
        sets: [[signal, n]],
      }),
    },
    {
      syntax: read,
      group,
      summary: `Reads the ${name}`,
      action: () => ({
        description: `Reads the ${name}`,
        query: {
          digits: 1,
          radix: 10,
          max: options.length - 1,
          reads: [signal],
          values: (n) => [n],
          meaning,
        },
      }),
    },
  ];
}

const DEBOUNCE = { read: DEBOUNCE_ID, write: 'DBn', group: 'Counters', name: 'debounce' };

export const debounce = settingRows({
  ...DEBOUNCE,
  options: ['10 ms', '1 ms', '100 µs'],
  initial: 1,
});

export const debounceByNumber = settingRows({
  ...DEBOUNCE,
  options: ['setting 0', 'setting 1', 'setting 2', 'setting 3'],
  caveat: "the manual's two tables of times contradict each other",
});

export const baudRate = settingRows({
  read: BAUD_RATE_ID,
  write: 'SBn',
  group: 'RS232 port',
  name: 'baud rate',
  options: ['9600', '19200', '38K', '56K'],
  initial: 0,
  meaning: (option) => `${option} baud`,
});

export const watchdog = settingRows({
  read: WATCHDOG_ID,
  write: 'WDn',
  group: 'Watchdog',
  name: 'watchdog',
  options: ['off', '1 s', '10 s', '1 min'],
  initial: 0,
  meaning: (option, value) => (value ? `Watchdog ${option}` : 'Watchdog off, or it has expired'),
});

export const pullUps = settingRows({
  read: PULL_UPS_ID,
  write: 'Pn',
  group: 'Digital lines',
  name: 'pull-ups',
  options: ['off', 'on'],
  initial: 0,
});
