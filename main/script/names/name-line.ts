// Parses and writes a name line, such as `name Pressure RUN21 0.5..4.5 V as 0..10 bar`.
import { commandOnAnyModel } from '../../protocol/effects';
import { gainOf, type ChannelLabel, type Scale } from '../../protocol/names/scale';
import { decimalOf, numberOf, shiftPoint } from '../../protocol/number';
import { unitNamed } from '../../protocol/units';
import { mistake, type Scanner } from '../scanner';
import { isSameUnit, spanOf, type Amount } from './amounts';
import { NAME_PLACE, spellName, spellUnit, unquoteText, whyQuoted } from './spelling';

export interface NameLine {
  /** The name as the script writes it, with any quotes. */
  spelled: string;
  /** The channel's id, or for an analog input the command that reads it. */
  target: string;
  channelId: string;
  /** The label has no name if the line uses the channel's own id as the name. */
  label: ChannelLabel;
}

const FORM = 'name takes a name and a channel, as in name Pump K0 or name "Water in" C0.';

const analogInputOf = (target: string): string | undefined => {
  const { query } = { ...commandOnAnyModel(target) };
  return query?.range && query.reads[0]?.id;
};

/** Parses what follows the word `name`. Throws `invalid`. */
export function parseNameLine(scanner: Scanner): NameLine {
  const spelled = scanner.take(NAME_PLACE)?.[0];
  const target = scanner.take(/^[^\s"=]+/)?.[0].toUpperCase();
  if (!spelled || spelled === '""' || !target) throw mistake(FORM);
  const name = unquoteText(spelled);
  const channelId = analogInputOf(target) ?? target;
  const isOwnId = spelled.toUpperCase() === channelId && !commandOnAnyModel(spelled);
  const why = name === spelled && !isOwnId ? whyQuoted(name) : undefined;
  if (why) {
    throw mistake(`${name} is ${why}. Choose another name, or write it in double quotes.`);
  }
  if (scanner.peek(/^\p{L}/u) && !/^(?:K\d|P[AB]\d|C[\dH]|AN\d)$/.test(channelId)) {
    throw mistake(`${FORM} A name of several words goes in double quotes.`);
  }
  const rest = scanner.take(/^.+/)?.[0];
  const scale = rest === undefined ? rest : parseScale(rest, channelId);
  return { spelled, target, channelId, label: { name: isOwnId ? undefined : name, scale } };
}

function parseScale(text: string, channelId: string): Scale {
  const isAnalog = channelId.startsWith('AN');
  if (!isAnalog && !channelId.startsWith('C')) {
    throw mistake(`Only an analog input or a counter takes a scale. End the line at ${channelId}.`);
  }
  const [, before = '', after = ''] = /^(.*?)(?<!\p{L})as(?!\p{L})(.*)$/iu.exec(text) ?? [];
  const [from, to] = [spanOf(before), spanOf(after)];
  if (!from || !to) {
    const example = isAnalog ? '0.5..4.5 V as 0..10 bar' : '0..450 as 0..1 L';
    throw mistake(`A scale is two ranges, as in ${example}: two dots, and no commas.`);
  }
  if (!isSameUnit(to[0].unit, to[1].unit)) throw mistake('Give both ends the same unit.');
  // A comment that lacks its semicolon would otherwise be taken as part of the unit.
  if (/\s/.test(to[1].unit) && !after.endsWith('"') && !unitNamed(to[1].unit)) {
    throw mistake('A unit of several words goes in double quotes, and a comment starts with ;.');
  }
  const rawOf = isAnalog ? voltsOf : eventsOf;
  const scale: Scale = {
    from: [rawOf(from[0]), rawOf(from[1])],
    to: [Number(to[0].digits), Number(to[1].digits)],
    unit: to[1].unit,
  };
  if (gainOf(scale) !== 0 && Number.isFinite(gainOf(scale))) return scale;
  throw mistake('A scale needs two different points on each side of as.');
}

function voltsOf({ digits, unit }: Amount): number {
  if (/^m?V(?:DC)?$/i.test(unit)) {
    return numberOf(shiftPoint(decimalOf(digits), /^m/i.test(unit) ? -3 : 0));
  }
  const cause = `An analog input reads volts${unit && `, not ${unit}`}`;
  throw mistake(`${cause}. Write V or mV before as, as in 0.5..4.5 V as 0..10 bar.`);
}

function eventsOf({ digits, unit }: Amount): number {
  if (/^(?:events?|counts?|pulses?)?$/i.test(unit)) return Number(digits);
  throw mistake(`A counter reads events, not ${unit}. Leave out “${unit}”.`);
}

/** Writes a name line that `parseNameLine` reads back as the same label. */
export function writeNameLine(target: string, { name, scale }: ChannelLabel): string {
  const input = analogInputOf(target);
  const start = `name ${name ? spellName(name) : (input ?? target)} ${target}`;
  if (!scale) return start;
  const from = scale.from.join('..') + (input ? ' V' : '');
  return `${start} ${from} as ${scale.to.join('..')} ${spellUnit(scale.unit)}`.trimEnd();
}
