// The names and scales that the window keeps for a unit: typed in Names…, or read from a file.
import type { LabelAsTyped } from '../../preload/contract';
import { AduError } from '../problem';
import type { ChannelLabel, Labels } from '../protocol/names/scale';
import { nameableOf } from '../script/names/channel';
import { nameLinesOf, readNameLines } from '../script/names/file';
import { parseLabel } from './panel/typed-label';
import type { Workspace } from './workspace';

const labelsOf = ({ settings }: Workspace): Labels => settings.get().labels ?? {};

/** The unit's labels with those typed in their place. Throws `invalid` if one is wrong. */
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

/** Takes every name line of the text, with its range, or else none. Gives the labels that it took. Throws `invalid`. */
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
