import { controlsOf, type Control } from '../../protocol/controls';
import type { Model } from '../../protocol/model';
import { listOf } from '../../protocol/text';
import { mistake } from '../scanner';
import type { NameLine } from './name-line';

export const nameableOf = (model: Model): Control[] =>
  controlsOf(model).filter(({ kind }) => kind !== 'setting' && kind !== 'directions');

/** Finds a name's channel on this model, with a query that reads it alone. Throws `invalid`. */
export function channelOf({ target, channelId }: NameLine, model: Model): Control {
  const channels = nameableOf(model);
  const channel = channels.find(({ id }) => id === channelId);
  if (!channel) throw mistake(whyNoChannel(target, channels, model));
  if (target !== channelId) return { ...channel, read: target };
  const [range] = channel.ranges;
  if (!range) return channel;
  throw mistake(
    `${target} has several ranges. In its place, write the command that reads it, such as ${range.command} for 0 to ${range.fullScale}.`,
  );
}

function whyNoChannel(target: string, channels: readonly Control[], model: Model): string {
  if (channels.length === 0) {
    return `No channel of the ${model.name} is known, so none can be named. Use the commands of a known model.`;
  }
  const { query, sets } = { ...model.commands.get(target) };
  const [signal, another] = query?.reads ?? sets?.map(([signal]) => signal) ?? [];
  if (!another && channels.some(({ id }) => id === signal?.id)) {
    return `${target} is a command. In its place, write its channel: ${signal?.id ?? ''}.`;
  }
  const targets = channels.map(({ id, ranges }) => ranges[0]?.command ?? id);
  return `The ${model.name} has no channel ${target}. Write one such as ${listOf(targets, 'or')}.`;
}
