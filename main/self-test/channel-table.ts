// The table that sums up a unit's test: a row for each channel, with a mark for each of its parts.
import { relaysOf, type Control } from '../protocol/controls';
import { upTo } from '../protocol/rows/arguments';
import type { ChannelTable, LineResult, ChannelMark } from '../run/result';
import { WHOLE_UNIT, type Diagnosis } from './script-builder';
import { controlsOfKind, countersOn } from './levels';
import { contactOf } from './manual';
import type { TestPlan } from './plan';

/** Builds the table. `faults` are the `findings` that no other finding explains. */
export function channelTable(
  { model, level, sections }: TestPlan,
  lines: readonly LineResult[],
  findings: readonly Diagnosis[],
  faults: readonly Diagnosis[],
): ChannelTable {
  const statuses = new Map(lines.map(({ line, status }) => [line, status]));

  /** A part passes if all its steps ran and no finding names it, even one explained elsewhere. */
  function markOf(part: string, name = ''): ChannelMark {
    const say = (words: string): string => `${name} ${words}`.trim();
    const fault = faults.find((each) => each.part === part);
    if (fault) return { status: 'failed', text: say(fault.symptom) };
    const own = sections.flatMap(({ parts, lines }) => (parts.includes(part) ? lines : []));
    const has = (status: string): boolean => own.some((line) => statuses.get(line) === status);
    if (has('trouble')) return { status: 'trouble', text: say('error') };
    if (own.length === 0 || has('skipped') || findings.some((each) => each.part === part)) {
      return { status: 'untested', text: say('not tested') };
    }
    return { status: 'passed', text: name };
  }

  const [relays, inputs] = [relaysOf(model), controlsOfKind(model, 'line')];
  const named = (controls: Control[]): ChannelMark[] => controls.map(({ id }) => markOf(id, id));
  const isWired = level === 'loopback';
  const columns: Record<string, ((relay?: Control, input?: Control) => ChannelMark[]) | false> = {
    Command: (relay) => (relay ? [markOf(relay.id)] : []),
    Contact: !isWired && ((relay) => (relay ? [markOf(contactOf(relay))] : [])),
    [isWired ? 'Contact and input' : 'Input']:
      inputs.length > 0 && ((_, input) => named(input ? [input] : [])),
    Counter: inputs.length > 0 && ((_, input) => named(input ? countersOn(model, input) : [])),
  };
  const shown = Object.entries(columns).flatMap(([heading, cell]) =>
    cell ? { heading, cell } : [],
  );

  return {
    headings: ['Relay', ...shown.map(({ heading }) => heading)],
    rows: upTo(Math.max(relays.length, inputs.length)).map((n) => ({
      relay: relays[n]?.id ?? '',
      cells: shown.map(({ cell }) => cell(relays[n], inputs[n])),
    })),
    others: Object.values(WHOLE_UNIT)
      .filter((part) => sections.some(({ parts }) => parts.includes(part)))
      .map((title) => ({ title, mark: markOf(title) })),
  };
}
