// The commands that each simulated model obeys, and the replies that it gives.

import type { Board } from './board';

/** A command's pattern, and what it does with the parts that the pattern captures. */
type Rule = [pattern: RegExp, run: (board: Board, ...captures: string[]) => string | undefined];

export interface Firmware {
  reportSize: number;
  relayCount: number;
  inputCount: number;
  hasOutputs?: true;
  hasHighSpeedCounter?: true;
  hasWatchdog: boolean;
  hasRs232: boolean;
  /** What is on the analog inputs at power-up. */
  volts: readonly number[];
  rules: readonly Rule[];
}

const decimal = (value: number, width: number): string => String(value).padStart(width, '0');
const binary = (value: number): string => (value & 15).toString(2).padStart(4, '0');
const bit = (value: number, index: string): string => String((value >> Number(index)) & 1);

function withBit(value: number, index: string, isSet: boolean): number {
  const mask = 1 << Number(index);
  return isSet ? value | mask : value & ~mask;
}

function silent(pattern: RegExp, run: (board: Board, ...captures: string[]) => unknown): Rule {
  return [pattern, (board, ...captures) => void run(board, ...captures)];
}

const singleRelays = (last: number): Rule[] => [
  silent(new RegExp(`^([SR])K([0-${last}])$`), (board, verb, n) => {
    board.relays = withBit(board.relays, n, verb === 'S');
  }),
  [new RegExp(`^RPK([0-${last}])$`), (board, n) => bit(board.relays, n)],
];

const relayByte = (largest: number): Rule[] => {
  const width = String(largest).length;
  return [
    silent(new RegExp(`^MK(\\d{1,${width}})$`), (board, value) => {
      if (Number(value) <= largest) board.relays = Number(value);
    }),
    [/^PK$/, (board) => decimal(board.relays, width)],
  ];
};

const inputPort = (letter: string, shift: number): Rule[] => [
  [new RegExp(`^RP${letter}([0-3])$`), (board, n) => bit(board.levels >> shift, n)],
  [new RegExp(`^RP${letter}$`), (board) => binary(board.levels >> shift)],
  [new RegExp(`^P${letter}$`), (board) => decimal((board.levels >> shift) & 15, 2)],
];

const counters = (names: string): Rule => [
  new RegExp(`^R([EC])([${names}])$`),
  (board, verb, name) => {
    const input = name === 'H' ? board.highSpeedInput : board.inputs[Number(name)];
    if (!input) return;
    const count = board.has(`C${name}`, 'dead') ? 0 : input.count;
    if (verb === 'C' && !board.has(`C${name}`, 'never clears')) input.count = 0;
    return decimal(count, 5);
  },
];

const setting = (name: keyof Board['settings'], last: number, verb: string = name): Rule[] => [
  silent(new RegExp(`^${verb}([0-${last}])$`), (board, value) => {
    for (const input of board.inputs) input.catchUp();
    board.settings[name] = Number(value);
  }),
  [new RegExp(`^${name}$`), (board) => String(board.settings[name])],
];

const analog: Rule = [
  /^R([UB])[NC]([01][0-7]|2[12])$/,
  (board, polarity, input) => {
    const [channel, gain] = [Number(input[0]), Number(input[1])];
    const fullScale = (channel === 2 ? 20 : 2.5) / 2 ** gain;
    const volts = board.has(`AN${channel}`, 'dead') ? 0 : (board.volts[channel] ?? 0);
    const ratio = volts / fullScale;
    const fraction = polarity === 'U' ? ratio : (ratio + 1) / 2;
    return decimal(Math.round(Math.min(Math.max(fraction, 0), 1) * 65535), 5);
  },
];

const LOW_SPEED = { reportSize: 8, inputCount: 4, hasWatchdog: true, hasRs232: true, volts: [] };
const FULL_SPEED = {
  reportSize: 64,
  inputCount: 0,
  hasWatchdog: false,
  hasRs232: false,
  volts: [],
};

const eightRelays: Firmware = {
  ...LOW_SPEED,
  relayCount: 8,
  inputCount: 8,
  hasRs232: false,
  rules: [
    ...singleRelays(7),
    ...relayByte(255),
    ...inputPort('A', 0),
    ...inputPort('B', 4),
    [/^PI$/, (board) => decimal(board.levels, 3)],
    counters('0-7'),
    ...setting('DB', 2),
    ...setting('WD', 3),
  ],
};

export const FIRMWARE: ReadonlyMap<number, Firmware> = new Map<number, Firmware>([
  [
    200,
    {
      ...LOW_SPEED,
      relayCount: 4,
      rules: [
        ...singleRelays(3),
        ...relayByte(15),
        silent(/^SPK([01]{4})$/, (board, bits) => (board.relays = parseInt(bits, 2))),
        [/^RPK$/, (board) => binary(board.relays)],
        ...inputPort('A', 0),
        counters('0-3'),
        ...setting('DB', 2),
        ...setting('SB', 3),
        ...setting('WD', 3),
      ],
    },
  ],
  [
    100,
    {
      ...LOW_SPEED,
      relayCount: 1,
      hasOutputs: true,
      hasHighSpeedCounter: true,
      volts: [0.0103019, 0.10453, 6.429],
      rules: [
        analog,
        ...singleRelays(0),
        silent(/^CPA([01]{4})$/, (board, bits) => (board.directions = parseInt(bits, 2))),
        silent(/^SPA([01]{4})$/, (board, bits) => (board.outputs = parseInt(bits, 2))),
        silent(/^MA(0?\d|1[0-5])$/, (board, value) => (board.outputs = Number(value))),
        silent(/^([SR])A([0-3])$/, (board, verb, n) => {
          board.outputs = withBit(board.outputs, n, verb === 'S');
        }),
        ...inputPort('A', 0),
        counters('0-3H'),
        ...setting('PU', 1, 'P'),
        ...setting('DB', 3),
        ...setting('SB', 3),
        ...setting('WD', 3),
      ],
    },
  ],
  [208, eightRelays],
  [218, eightRelays],
  [222, { ...FULL_SPEED, relayCount: 2, rules: singleRelays(1) }],
  // The ADU228's commands are not known. The simulated one has the ADU218's, so that assuming them
  // can be tried.
  [228, { ...eightRelays, reportSize: 64 }],
  [
    73,
    {
      ...FULL_SPEED,
      relayCount: 0,
      rules: [silent(/^S([SC])$/, (board, verb) => (board.isStreaming = verb === 'S'))],
    },
  ],
]);

/** Runs a command and gives its reply, if any. As on a real unit, a bad command is ignored. */
export function execute(firmware: Firmware, board: Board, command: string): string | undefined {
  for (const [pattern, run] of firmware.rules) {
    const match = pattern.exec(command.toUpperCase());
    if (match) return run(board, ...match.slice(1));
  }
}
