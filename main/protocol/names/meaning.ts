import { signalValuesOf, type Reading, type Readout } from '../reading';
import type { Request } from '../request';
import type { Signal } from '../row';
import { describeLines } from '../rows/ports';
import { grouped } from '../text';
import { formatScaled, looksDisconnected, type Labels } from './scale';
import type { Totals } from './totals';

const isLine = ({ kind }: Signal): boolean => kind === 'relay' || kind === 'line';

/**
 * Puts names and scales into the meaning of a request or of its reply, as in "Closes relay K2 ·
 * Pump", "Pump (K2) closed; K0 and K1 open" or "Pressure 8 bar · 5 V on AN2".
 */
export function withLabels(
  labels: Labels,
  totals: Totals,
  meaning: string,
  { command }: Request,
  reply?: Readout,
): string {
  const signals = command?.query?.reads ?? command?.sets?.map(([signal]) => signal) ?? [];
  const [signal, another] = signals;
  if (!signal || !signals.some(({ id }) => labels[id])) return meaning;
  if (!reply && !another) return joined(meaning, labels[signal.id]?.name);
  if (isLine(signal)) {
    const values = reply ? signalValuesOf(reply) : (command?.sets ?? []);
    return meaning.replace(describeLines(values), () => describeLines(values, labels));
  }
  const [reading] = reply?.readings ?? [];
  return reading ? describeAmount(labels, meaning, reading, totals.of(reading)) : meaning;
}

const joined = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' · ');

/** Describes an analog value or a count. A value over range is only a bound, so is not scaled. */
function describeAmount(labels: Labels, meaning: string, reading: Reading, total: number): string {
  const { name = '', scale } = { ...labels[reading.channel] };
  if (!scale || reading.quality !== 'good') return joined(name, meaning);
  const amount = `${name} ${formatScaled(scale, total, reading.step)}`.trim();
  const rollover = total === reading.value ? '' : ` (rolled over: ${grouped(total)} in all)`;
  const isDisconnected =
    reading.signal?.kind === 'analog' && looksDisconnected(scale, reading.value);
  return joined(isDisconnected ? `${amount}, looks disconnected` : amount, meaning + rollover);
}
