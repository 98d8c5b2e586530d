// The units that bench instruments print, and how their prefixes convert.

/** A unit without its prefix, and the prefix's power of ten: NaN where that is in doubt. */
type Sense = readonly [base: string, power: number];

/** Each entry is one unit, in all its spellings. A bare C or F can be either of two. */
const PREFIXED = [
  'V|volt|volts A|amp|amps W|watt|watts VA var Wh Ah Ω|ohm|ohms Hz F H S C T',
  's|sec|secs g|gram|grams m Pa bar barg bara Torr N Nm|N.m|N-m J L|l lx|lux Sv',
  'mol Bq Gy Wb',
].join(' ');
const PLAIN = [
  '°C|C|degC|CEL|Celsius °F|F|degF|FAR|Fahrenheit K|°K|Kelvin °|deg|degrees rad',
  '%|PCT %RH|RH %FS ppm ppb pH NTU dB dBm dBV dBuV dBu dBc dBA dBi',
  'psi psig psia atm mmHg inHg mmH2O cmH2O inH2O lb|lbs lbf kgf gf oz ozt ct dwt gr|GN t pcs|pc',
  'in|inch ft mil m2 m3 s2 min h|hr|hours rpm cps cpm counts|count|cnt steps G|gauss cd lm',
  'sccm slm|slpm lpm gpm cfm scfm gal mph fpm cP cSt inWC',
  'lbf.in|lb.in|lb-in|in-lb lbf.ft|lb.ft|lb-ft|ft-lb ozf.in|oz.in|oz-in|in-oz kgf.cm|kg.cm',
].join(' ');
const ODD: Readonly<Record<string, Sense>> = {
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
/** Before any other unit, an instrument that prints in capitals may mean milli by M. */
const TAKES_MEGA = ['Ω', 'Hz', 'Pa'];

/** Each sign in UTF-8, and in the one-byte character sets of instruments. */
const SIGNS: readonly [RegExp, string][] = [
  [/\xc2?\xb5|\xce\xbc|\xe6|\u03bc/g, 'u'],
  [/\xce\xa9|\xe2\x84\xa6|\xea|\u2126/g, 'Ω'],
  [/\xe2\x84\x83|\u2103/g, '°C'],
  [/\xc2?[\xb0\xba]|\xf8/g, '°'],
  [/\xc2?\xb7|\xfa/g, '.'],
  [/\xc2?\xb2|\xfd/g, '2'],
  [/\xc2?\xb3/g, '3'],
];
/** What follows V or A to say how it was measured. */
const MODE = /^(.?[VA])_?(AC\+DC|DC|AC|rms|p-?p|pk)$/i;

const exactly = new Map<string, Sense[]>();
/** Only the prefix keeps its case here. */
const loosely = new Map<string, Sense[]>();

function learn(entries: string, prefix = '', power = 0): void {
  for (const spellings of entries.split(' ').map((entry) => entry.split('|'))) {
    const [base = ''] = spellings;
    const sense: Sense = [base, prefix === 'M' && !TAKES_MEGA.includes(base) ? NaN : power];
    const add = (map: Map<string, Sense[]>, key: string): unknown =>
      map.set(key, [...(map.get(key) ?? []), sense]);
    for (const spelling of spellings) {
      add(exactly, prefix + spelling);
      // The case of any other single letter tells two units apart, as in s and S.
      if (/..|[VAW]/.test(spelling)) add(loosely, `${prefix} ${spelling.toLowerCase()}`);
    }
  }
}
learn(`${PREFIXED} ${PLAIN}`);
for (const [prefix, power] of Object.entries(POWERS)) learn(PREFIXED, prefix, power);
for (const [spelling, sense] of Object.entries(ODD)) exactly.set(spelling, [sense]);

function sensesOf(unit: string): readonly Sense[] {
  const [top = '', bottom, ...more] = unit.split('/');
  if (more.length > 0) return [];
  if (bottom !== undefined) {
    return sensesOf(top).flatMap(([a, m]) =>
      sensesOf(bottom).map(([b, n]): Sense => [`${a}/${b}`, m - n]),
    );
  }
  const plain = MODE.exec(unit)?.[1] ?? unit;
  return (
    exactly.get(plain) ??
    loosely.get(` ${plain.toLowerCase()}`) ??
    loosely.get(`${plain.charAt(0)} ${plain.slice(1).toLowerCase()}`) ??
    []
  );
}

/** The unit that a reply or a script spells so, or undefined if there is none. */
export function unitNamed(text: string): string | undefined {
  const unit = SIGNS.reduce((rest, [sign, plain]) => rest.replace(sign, plain), text)
    .replace(/(?<=°|deg|%) (?=[CFK]$|RH$|FS$)|(?<=[VA]) (?=[AD]C|rms|p)/i, '')
    .replace(/^(.?)(AC|DC)([VA])$/i, '$1$3$2')
    .trim();
  return sensesOf(unit).length > 0 ? unit : undefined;
}

/**
 * The power of ten that takes a number from one unit to another. Undefined if they measure different
 * things, and NaN if a prefix is in doubt. V is any of VDC, VAC and the like, which differ.
 */
export function powerBetween(from: string, to: string): number | undefined {
  if (from === to) return 0;
  const [a, b] = [from, to].map((unit) => MODE.exec(unit)?.[2]?.toLowerCase());
  if (a && b && a !== b) return;
  for (const [base, power] of sensesOf(from)) {
    const same = sensesOf(to).find(([other]) => other === base);
    if (same) return power - same[1];
  }
}
