// The units that bench instruments print, and how their prefixes convert.

/** One meaning of a unit's spelling: the base unit, and the prefix's power (NaN if ambiguous). */
type Meaning = readonly [base: string, power: number];

/** These units take prefixes. Spaces separate units, and bars separate spellings of one unit. */
const PREFIXED = [
  'V|volt|volts A|amp|amps W|watt|watts VA var Wh Ah Ω|ohm|ohms Hz F H S C T',
  's|sec|secs g|gram|grams m Pa bar barg bara Torr N Nm|N.m|N-m J L|l lx|lux Sv',
  'mol Bq Gy Wb',
].join(' ');
/** These units take no prefix. C and F are in both lists, since each has two meanings. */
const PLAIN = [
  '°C|C|degC|CEL|Celsius °F|F|degF|FAR|Fahrenheit K|°K|Kelvin °|deg|degrees rad',
  '%|PCT %RH|RH %FS ppm ppb pH NTU dB dBm dBV dBuV dBu dBc dBA dBi',
  'psi psig psia atm mmHg inHg mmH2O cmH2O inH2O lb|lbs lbf kgf gf oz ozt ct dwt gr|GN t pcs|pc',
  'in|inch ft mil m2 m3 s2 min h|hr|hours rpm cps cpm counts|count|cnt steps G|gauss cd lm',
  'sccm slm|slpm lpm gpm cfm scfm gal mph fpm cP cSt inWC',
  'lbf.in|lb.in|lb-in|in-lb lbf.ft|lb.ft|lb-ft|ft-lb ozf.in|oz.in|oz-in|in-oz kgf.cm|kg.cm',
].join(' ');
const IRREGULAR: Readonly<Record<string, Meaning>> = {
  cm: ['m', -2],
  CM: ['m', -2],
  MM: ['m', -3],
  cL: ['L', -2],
  hPa: ['Pa', 2],
  HPA: ['Pa', 2],
  KG: ['g', 3],
  mhz: ['Hz', NaN],
};
const POWERS = { f: -15, p: -12, n: -9, u: -6, U: -6, m: -3, k: 3, K: 3, M: 6, G: 9, T: 12 };
/** M means mega only before these. Elsewhere an instrument that prints capitals may mean milli. */
const TAKES_MEGA = ['Ω', 'Hz', 'Pa'];

/** Maps each symbol, in UTF-8 or an instrument's one-byte character set, to one spelling. */
const SIGNS: readonly [RegExp, string][] = [
  [/\xc2?\xb5|\xce\xbc|\xe6|\u03bc/g, 'u'],
  [/\xce\xa9|\xe2\x84\xa6|\xea|\u2126/g, 'Ω'],
  [/\xe2\x84\x83|\u2103/g, '°C'],
  [/\xc2?[\xb0\xba]|\xf8/g, '°'],
  [/\xc2?\xb7|\xfa/g, '.'],
  [/\xc2?\xb2|\xfd/g, '2'],
  [/\xc2?\xb3/g, '3'],
];
/** Matches V or A with a suffix that says how it was measured, as in VDC or Arms. */
const MODE = /^(.?[VA])_?(AC\+DC|DC|AC|rms|p-?p|pk)$/i;

const exactSpellings = new Map<string, Meaning[]>();
/** Spellings in any letter case. Only the prefix keeps its case, since m and M differ. */
const looseSpellings = new Map<string, Meaning[]>();

function addUnits(entries: string, prefix = '', power = 0): void {
  for (const spellings of entries.split(' ').map((entry) => entry.split('|'))) {
    const [base = ''] = spellings;
    const meaning: Meaning = [base, prefix === 'M' && !TAKES_MEGA.includes(base) ? NaN : power];
    const add = (map: Map<string, Meaning[]>, key: string): unknown =>
      map.set(key, [...(map.get(key) ?? []), meaning]);
    for (const spelling of spellings) {
      add(exactSpellings, prefix + spelling);
      // A single letter other than V, A or W must match in case, since s and S are different units.
      if (/..|[VAW]/.test(spelling)) add(looseSpellings, `${prefix} ${spelling.toLowerCase()}`);
    }
  }
}
addUnits(`${PREFIXED} ${PLAIN}`);
for (const [prefix, power] of Object.entries(POWERS)) addUnits(PREFIXED, prefix, power);
for (const [spelling, meaning] of Object.entries(IRREGULAR))
  exactSpellings.set(spelling, [meaning]);

function meaningsOf(unit: string): readonly Meaning[] {
  const [top = '', bottom, ...more] = unit.split('/');
  if (more.length > 0) return [];
  if (bottom !== undefined) {
    return meaningsOf(top).flatMap(([a, m]) =>
      meaningsOf(bottom).map(([b, n]): Meaning => [`${a}/${b}`, m - n]),
    );
  }
  const plain = MODE.exec(unit)?.[1] ?? unit;
  return (
    exactSpellings.get(plain) ??
    looseSpellings.get(` ${plain.toLowerCase()}`) ??
    looseSpellings.get(`${plain.charAt(0)} ${plain.slice(1).toLowerCase()}`) ??
    []
  );
}

/** Normalises a unit's spelling from a reply or a script. Gives undefined if it is no unit. */
export function unitNamed(text: string): string | undefined {
  const unit = SIGNS.reduce((rest, [sign, plain]) => rest.replace(sign, plain), text)
    .replace(/(?<=°|deg|%) (?=[CFK]$|RH$|FS$)|(?<=[VA]) (?=[AD]C|rms|p)/i, '')
    .replace(/^(.?)(AC|DC)([VA])$/i, '$1$3$2')
    .trim();
  return meaningsOf(unit).length > 0 ? unit : undefined;
}

/**
 * Gives the power of ten that converts a number from one unit to another. It is undefined if they
 * measure different things, and NaN if a prefix is ambiguous. V converts to VDC or VAC, but those
 * two do not convert to each other.
 */
export function powerBetween(from: string, to: string): number | undefined {
  if (from === to) return 0;
  const [a, b] = [from, to].map((unit) => MODE.exec(unit)?.[2]?.toLowerCase());
  if (a && b && a !== b) return;
  for (const [base, power] of meaningsOf(from)) {
    const same = meaningsOf(to).find(([other]) => other === base);
    if (same) return power - same[1];
  }
}
