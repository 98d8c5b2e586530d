// Converts units and replies to the public shapes of the library and of aductl's JSON.

import { explainNoReply, replyOf, type Outcome } from '../connection/exchange';
import { AduError } from '../problem';
import type { Quality } from '../protocol/quantity';
import { signalValuesOf, type Readout } from '../protocol/reading';
import type { Request } from '../protocol/request';
import { linesOf } from '../protocol/rs232';
import type { UnitInfo } from '../transport/transport';
import type { Exchange, UnitDescription } from './api';

export function describeUnit(info: UnitInfo): UnitDescription {
  const { productId, serial, address, simulated, like } = info;
  const assumption = like === undefined ? {} : { assumedLike: `ADU${like}` };
  return { model: `ADU${productId}`, productId, serial, address, simulated, ...assumption };
}

export function describeExchange(request: Request, outcome: Outcome): Exchange {
  const reply = outcome.kind === 'reply' ? outcome.reply : undefined;
  const values = signalValuesOf(reply).map(([{ id }, value]) => [id, value] as const);
  return {
    sent: request.text,
    reply: reply?.text ?? null,
    meaning: reply?.meaning ?? null,
    values: Object.fromEntries(values),
    roundTripMs: reply ? Number(reply.roundTripMs.toFixed(3)) : null,
    quality: reply ? qualityOf(reply) : null,
    number: reply?.number ?? null,
  };
}

/** Rates a whole reply. One overload spoils it, but a prompt beside a number does not. */
function qualityOf({ readings }: Readout): Quality {
  const failed = readings.find(({ quality, isFailed }) => isFailed ?? quality === 'over-range');
  const isGood = readings.some(({ quality }) => quality === 'good');
  return failed?.quality ?? (isGood ? 'good' : 'no-number');
}

/** Throws `no-reply` if a reply that was due is missing or incomplete. */
export function requireFullReply(request: Request, outcome: Outcome): void {
  if (outcome.kind === 'flooded') throw new AduError('no-reply', explainNoReply(request, outcome));
  const reply = replyOf(request, outcome);
  if (reply?.complete !== false) return;
  const count = linesOf(reply.text).length;
  const extent =
    count < (request.lines ?? 0) ? `after ${count} of ${request.lines ?? 0} lines` : 'halfway';
  throw new AduError('no-reply', `The reply stopped ${extent}. Try a longer timeout.`);
}
