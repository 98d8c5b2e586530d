// What an instrument can say, and what a script can ask of it. The truth of each line is made first
// and its text from that, so nothing here reads a reply. Numbers are whole thousandths.
import fc from 'fast-check';

export const weighted = (...choices) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const amount = weighted(
  [3, fc.constantFrom(4950, 5000)],
  [2, fc.constantFrom(-5000, 0, 950, 4000, 6000, 6001, 9000, 15_000, 99_000)],
);

/** `printed` is the number as it stands, and `amount` is in `unit`, which has no prefix. */
const NOTATIONS = [
  (n) => ({ text: `${n / 1000}` }),
  (n) => ({ text: (n / 1000).toFixed(3).padStart(9) }),
  (n) => ({ text: `${n < 0 ? '' : '+'}${(n / 1000).toExponential(5).toUpperCase()}` }),
  (n) => ({ text: `${n / 1000} V`, unit: 'V' }),
  (n) => ({ text: `${n / 1000}VDC`, unit: 'V' }),
  (n) => ({ text: `${n} mV`, unit: 'V', printed: n * 1000 }),
  (n) => ({ text: `${n / 1000}A`, unit: 'A', couldBeHex: n >= 0 && n % 1000 === 0 }),
];
const number = fc
  .tuple(amount, fc.constantFrom(...NOTATIONS))
  .map(([n, write]) => ({ amount: n, printed: n, ...write(n) }));

const weighing = fc.tuple(amount, fc.constantFrom('S', 'S', 'S', 'D')).map(([n, state]) => ({
  text: `S ${state} ${(n / 1000).toFixed(3).padStart(8)} g`,
  settled: state === 'S' ? { amount: n, printed: n, unit: 'g' } : undefined,
}));

const overload = fc
  .constantFrom('OL', '0L', '0.L MOhm', '+9.90000E+37', '-9.9E37', '9.91E37')
  .map((text) => ({ text, isOverload: true }));

const word = fc
  .constantFrom('OK', 'OK', 'OK', 'ERR', 'ERR ', 'NOT OK', '5 ERROR', '0x05', '5,5', ' ')
  .map((text) => ({ text, isUnclear: /^\d/.test(text) }));

const COMPARISONS = [
  { write: (n) => `in ${n(4000)}..${n(6000)}`, meets: (n) => n >= 4000 && n <= 6000 },
  { write: (n) => `> ${n(4000)}`, meets: (n) => n > 4000 },
  { write: (n) => `>= ${n(4950)}`, meets: (n) => n >= 4950 },
  { write: (n) => `< ${n(6000)}`, meets: (n) => n < 6000 },
  { write: (n) => `<= ${n(5000)}`, meets: (n) => n <= 5000 },
  { write: (n) => `= ${n(5000)}`, meets: (n) => n === 5000 },
  { write: (n) => `!= ${n(0)}`, meets: (n) => n !== 0 },
];

function limit({ write, meets }, written) {
  const unit = written.replace(/^m/, '');
  return {
    unit,
    source: `${write((n) => (unit === written ? n / 1000 : n))} ${written}`.trim(),
    isMetBy: (line) => (unit ? line.unit === unit && meets(line.amount) : meets(line.printed)),
  };
}
const limitIn = (...units) =>
  fc
    .tuple(fc.constantFrom(...COMPARISONS), fc.constantFrom(...units))
    .map(([comparison, unit]) => limit(comparison, unit));

const numberCheck = limitIn('', '', '', 'V', 'mV', 'A').map(({ unit, source, isMetBy }) => ({
  kind: unit ? 'unit' : 'number',
  source,
  isEarnedBy(lines) {
    const numbers = lines.filter(({ amount }) => amount !== undefined);
    const hasSureOne = numbers.some((line) => !line.couldBeHex || line.unit === unit);
    const hasBadOne = lines.some(({ isOverload, isUnclear }) => isOverload || isUnclear);
    return hasSureOne && numbers.every(isMetBy) && !hasBadOne;
  },
}));

const readsCheck = limitIn('', 'g', 'mg').map(({ source, isMetBy }) => ({
  kind: 'reads',
  source: `reads "S S # g" ${source}`,
  isEarnedBy(lines) {
    const weights = lines.flatMap(({ settled }) => settled ?? []);
    return weights.length > 0 && weights.every(isMetBy);
  },
}));

const has = (lines, ...texts) => lines.some(({ text }) => texts.includes(text));
const textCheck = fc
  .constantFrom(
    ['= OK', (lines) => has(lines, 'OK')],
    ['matches "O?"', (lines) => has(lines, 'OK', 'OL')],
    ['!= "ERR"', (lines) => !has(lines, 'ERR', 'ERR ') && lines.some(({ text }) => text !== ' ')],
  )
  .map(([source, isEarnedBy]) => ({ kind: 'text', source, isEarnedBy }));

const mostly = (usual) => weighted([12, usual], [1, number], [2, overload], [1, word]);

/** Each kind of check, with the lines that are likely to meet it. */
export const SUBJECTS = [
  { check: numberCheck, line: mostly(number) },
  { check: numberCheck, line: mostly(number) },
  { check: readsCheck, line: mostly(weighing) },
  { check: textCheck, line: mostly(word) },
];
