import type { ChannelLabel, LabelAsTyped, Scale } from '../../../preload/contract';
import { AduError } from '../../problem';
import type { Signal } from '../../protocol/row';

const LONGEST = { name: 40, unit: 12 };

function refuse(message: string): never {
  throw new AduError('invalid', message);
}

function parseText(typed: string, what: keyof typeof LONGEST, id: string): string {
  const text = typed.trim();
  if (text.length <= LONGEST[what] && !/\p{Cc}/u.test(text)) return text;
  return refuse(`The ${what} of ${id} must be one line of at most ${LONGEST[what]} characters.`);
}

/** As pasted from a data sheet: a typographic minus or dash, or an unseen mark. */
const plain = (text: string): string =>
  text.replace(/[\u2010-\u2015\u2212\ufe63\uff0d]/g, '-').replace(/\p{Cf}/gu, '');

function parseSpan([first, second]: [string, string], id: string): [number, number] {
  // A comma is refused, since it may be a decimal point or may group thousands.
  const parse = (text: string): number =>
    /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d\d?)?\s*$/i.test(text) && Number.isFinite(Number(text))
      ? Number(text)
      : refuse(`The scale of ${id} needs four numbers such as 0, -2.5 or 16, or none.`);
  const span: [number, number] = [parse(plain(first)), parse(plain(second))];
  if (span[0] === span[1]) refuse(`The scale of ${id} needs two different points on each side.`);
  return span;
}

function parseScale({ from, to, unit }: LabelAsTyped, id: string): Scale | undefined {
  if ([...from, ...to, unit].every((text) => text.trim() === '')) return;
  return { from: parseSpan(from, id), to: parseSpan(to, id), unit: parseText(unit, 'unit', id) };
}

/** Undefined if nothing was typed. Throws `invalid`. */
export function parseLabel({ id, kind }: Signal, typed: LabelAsTyped): ChannelLabel | undefined {
  const name = parseText(typed.name, 'name', id) || undefined;
  const scale = kind === 'analog' || kind === 'counter' ? parseScale(typed, id) : undefined;
  return name || scale ? { name, scale } : undefined;
}
