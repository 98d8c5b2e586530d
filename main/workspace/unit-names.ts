// The names and scales that the window keeps for a unit: typed in Names…, or read from a file.
import type { LabelAsTyped, Scale } from '../../preload/contract';
import { AduError } from '../problem';
import type { ChannelLabel, Labels } from '../protocol/names/scale';
import type { Signal } from '../protocol/row';
import { nameableOf } from '../script/names/channel';
import { nameLinesOf, readNameLines } from '../script/names/file';
import type { Workspace } from './workspace';

const labelsOf = ({ settings }: Workspace): Labels => settings.get().labels ?? {};

const LONGEST = { name: 40, unit: 12 };

function refuse(message: string): never {
  throw new AduError('invalid', message);
}

function parseText(typed: string, what: keyof typeof LONGEST, id: string): string {
  const text = typed.trim();
  if (text.length <= LONGEST[what] && !/\p{Cc}/u.test(text)) return text;
  return refuse(`The ${what} of ${id} must be one line of at most ${LONGEST[what]} characters.`);
}

/** Replaces typographic dashes and drops invisible marks, as pasted from a data sheet. */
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

/** Parses one channel's name and scale. Gives undefined if both are blank. Throws `invalid`. */
function parseLabel({ id, kind }: Signal, typed: LabelAsTyped): ChannelLabel | undefined {
  const name = parseText(typed.name, 'name', id) || undefined;
  const scale = kind === 'analog' || kind === 'counter' ? parseScale(typed, id) : undefined;
  return name || scale ? { name, scale } : undefined;
}

/** The unit's labels, with the typed ones replacing them. Throws `invalid` if one is wrong. */
export function labelsWith(workspace: Workspace, typed: Record<string, LabelAsTyped>): Labels {
  const labels = new Map(Object.entries(labelsOf(workspace)));
  for (const control of nameableOf(workspace.unit.model)) {
    const entry = typed[control.id];
    if (!entry) continue;
    const label = parseLabel(control, entry);
    if (label) labels.set(control.id, label);
    else labels.delete(control.id);
  }
  return Object.fromEntries(labels);
}

export function keepLabels(workspace: Workspace, labels: Labels): void {
  const before = labelsOf(workspace);
  const changedIds = Object.keys({ ...before, ...labels }).filter(
    (id) => JSON.stringify(labels[id]) !== JSON.stringify(before[id]),
  );
  workspace.settings.update({ labels });
  workspace.panel.recording.noteRelabelled(changedIds);
}

export const nameLinesFor = (workspace: Workspace, labels = labelsOf(workspace)): string[] =>
  nameLinesOf(workspace.unit.model, labels, workspace.settings.get().ranges);

/**
 * Imports every name line of the text with its range, and returns the labels that it took. If any
 * line is wrong it imports none, and throws `invalid`.
 */
export function importNames(workspace: Workspace, text: string): Labels {
  const { unit, panel } = workspace;
  const lines = readNameLines(text, unit.model);
  if (lines.length === 0) {
    throw new AduError('invalid', 'It has no name line, such as name Pump K0.');
  }
  const before = nameLinesFor(workspace);
  const taken: Record<string, ChannelLabel> = {};
  for (const { target, channelId, label } of lines) {
    taken[channelId] = label;
    // The Panel reads without calibrating, so RUC21 chooses RUN21.
    if (target !== channelId) panel.chooseRange(target.replace('C', 'N'));
  }
  keepLabels(workspace, { ...labelsOf(workspace), ...taken });
  const after = nameLinesFor(workspace);
  const replaced = before.filter((line) => !after.includes(line));
  if (replaced.length > 0) {
    unit.note({ message: `Imported names took the place of: ${replaced.join('; ')}` });
  }
  return taken;
}
