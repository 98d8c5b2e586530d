/** What can be wrong with each kind of channel. A bridge is to the next channel of its kind. */
const KINDS = {
  relay: ['takes no command', 'never releases', 'contact welded', 'contact dead', 'coil bridged'],
  input: ['dead', 'stuck high', 'bridged'],
  output: ['output dead'],
  counter: ['dead', 'never clears'],
  analog: ['dead'],
  watchdog: ['dead', 'opens no relay'],
} as const;

/** One defect in a unit's hardware. */
export interface Fault {
  /** The faulty channel, such as K0, PA0, C0, AN0 or WD. */
  channel: string;
  kind: (typeof KINDS)[keyof typeof KINDS][number];
}

export const inputName = (line: number): string => `P${line < 4 ? 'A' : 'B'}${line % 4}`;

interface Hardware {
  relayCount: number;
  inputCount: number;
  volts: readonly number[];
  hasOutputs?: boolean;
  hasHighSpeedCounter?: boolean;
  hasWatchdog?: boolean;
}

/** Lists every single fault that a unit with this hardware can be given. */
export function faultsOf(hardware: Hardware): Fault[] {
  const { relayCount, inputCount, volts, hasOutputs, hasHighSpeedCounter, hasWatchdog } = hardware;
  const names = (length: number, name: (n: number) => string): string[] =>
    Array.from({ length }, (_, n) => name(n));
  const on = (channels: string[], kinds: readonly Fault['kind'][]): Fault[] =>
    channels.flatMap((channel, n) =>
      kinds
        .filter((kind) => !kind.endsWith('bridged') || n < channels.length - 1)
        .map((kind) => ({ channel, kind })),
    );
  const relays = names(relayCount, (n) => `K${n}`);
  const inputs = names(inputCount, inputName);
  const counters = [...names(inputCount, (n) => `C${n}`), ...(hasHighSpeedCounter ? ['CH'] : [])];
  const analog = names(volts.length, (n) => `AN${n}`);
  return [
    ...on(relays, KINDS.relay),
    ...on(inputs, KINDS.input),
    ...on(hasOutputs ? inputs : [], KINDS.output),
    ...on(counters, KINDS.counter),
    ...on(analog, KINDS.analog),
    ...on(hasWatchdog ? ['WD'] : [], KINDS.watchdog),
  ];
}
