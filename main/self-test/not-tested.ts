import { relaysOf, type Control } from '../protocol/controls';
import type { Model } from '../protocol/model';
import { WATCHDOG_ID } from '../protocol/rows/settings';
import { listOf } from '../protocol/text';
import { controlOf, controlsOfKind, countersOn, idsOf, loopsOf, type Level } from './levels';

/** Lists what a level does not test on a model, even when it runs to its end. */
export function notTestedAt(model: Model, level: Level): string[] {
  const { rs232, stream, isComplete, rows } = model.data;
  const [relays, lines] = [relaysOf(model), controlsOfKind(model, 'line')];
  const looped = loopsOf(model).flatMap(({ relay, input }) => [relay.id, input.id]);
  const isExercised = (id: string): boolean =>
    level === 'manual' || (level === 'loopback' && looped.includes(id));
  const counting = lines.flatMap((line) => (isExercised(line.id) ? countersOn(model, line) : []));
  const name = (controls: Control[], sentence: (names: string) => string): string | false =>
    controls.length > 0 && sentence(listOf(idsOf(controls)));

  return [
    name(
      relays.filter(({ id }) => !isExercised(id)),
      (ids) =>
        level === 'connection'
          ? `Switching ${ids}, and the contacts.`
          : `The contacts of ${ids}: the unit only reports what it was told.`,
    ),
    relays.some(({ id }) => isExercised(id)) && 'The contacts under load, and their resistance.',
    level === 'loopback' && 'Drop-outs of a contact that are shorter than the debounce time.',
    level === 'manual' && relays.length > 1 && 'Whether a contact also moves with another relay.',
    name(
      lines.filter(({ id }) => !isExercised(id)),
      (ids) => `Whether ${ids} can follow a signal: nothing drove the terminals.`,
    ),
    name(
      lines.filter(({ writes }) => writes.length > 0),
      (ids) => `${ids} as outputs, and the pull-ups.`,
    ),
    name(
      controlsOfKind(model, 'counter').filter((counter) => !counting.includes(counter)),
      (ids) => `Counting and clearing on ${ids}.`,
    ),
    counting.length > 0 && "The counters' exact count and top speed, and the debounce times.",
    name(
      controlsOfKind(model, 'analog'),
      (ids) => `Whether ${ids} read true, and calibration: no known voltage was applied.`,
    ),
    controlOf(model, WATCHDOG_ID) &&
      (level === 'connection'
        ? 'The watchdog.'
        : `The watchdog's longer times${relays.length > 1 ? ', and its opening of any relay but the first' : ''}.`),
    level !== 'connection' &&
      lines.length > 0 &&
      'Each query on each channel: this level asks each kind, and Connection asks them all.',
    rs232 === 'yes' && 'The RS232 port.',
    stream === 'yes' && 'The stream.',
    !isComplete &&
      (rows.length > 0
        ? `Whatever else the ${model.name} does: not all of its commands are known.`
        : `All that the ${model.name} does: none of its commands is known.`),
  ].filter((sentence) => typeof sentence === 'string');
}
