import { lookalikeOf } from '../../protocol/lookalike';
import type { Model } from '../../protocol/model';
import { mistake } from '../scanner';
import type { Action } from '../statement';
import type { NameLine } from './name-line';

/**
 * In a script that has names, a command that could stand may still be a name's use gone wrong:
 * Pumpoff would leave the pump running, and RUN21 > 30 would pass at no pressure. Throws `invalid`.
 */
export function refuseMistakenUse(action: Action, names: readonly NameLine[], model: Model): void {
  if (names.length === 0 || action.kind !== 'device' || action.isRaw) return;
  const { text, expectation } = action;
  const command = model.commands.get(text.toUpperCase()) ?? lookalikeOf(text);
  if (!command) {
    throw mistake(
      `${text} is no known command, and no name in this script. Add its name line, or write raw before it to send it anyway.`,
    );
  }
  const input = command.query?.range && command.query.reads[0]?.id;
  const named = names.find(({ channelId, label }) => channelId === input && label.scale);
  if (named && expectation?.kind === 'number' && expectation.limits.every(({ unit }) => !unit)) {
    throw mistake(
      `A limit on ${text} is in counts, not on the scale of ${named.spelled}. Check ${named.spelled} instead, give the limit in V, or for counts write raw before it.`,
    );
  }
}
