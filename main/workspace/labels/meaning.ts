import type { Reply } from '../../connection/exchange';
import type { Request } from '../../protocol/request';
import type { Signal } from '../../protocol/row';
import { formatScaled, type Labels } from './scale';

type Mention = readonly [signal: Signal, value?: number];

const STATES: Partial<Record<Signal['kind'], string[]>> = {
  relay: ['open', 'closed'],
  line: ['low', 'high'],
};

function mentionsOf(request: Request, reply: Reply | undefined): readonly Mention[] {
  if (reply) {
    return reply.readings.flatMap(({ signal, value, quality }): Mention[] =>
      signal ? [[signal, quality === 'good' ? value : undefined]] : [],
    );
  }
  const { query, sets = [] } = { ...request.command };
  if (!query) return sets;
  // A whole port's names come with its reply.
  return query.reads.length === 1 ? query.reads.map((signal) => [signal]) : [];
}

/** "K2 closed · Pump", "5 V on AN2 · Pressure 8 bar", "K2 and K3 open · Pump (K2) open". */
export function withLabels(
  labels: Labels | undefined,
  meaning: string,
  request: Request,
  reply?: Reply,
): string {
  if (!labels) return meaning;
  const mentions = mentionsOf(request, reply);
  const remarks = mentions.flatMap(([{ id, kind }, value]) => {
    const { name = '', scale } = { ...labels[id] };
    if (value === undefined) return name || [];
    if (scale) return `${name} ${formatScaled(scale, value)}`.trim();
    if (!name) return [];
    return mentions.length === 1 ? name : `${name} (${id}) ${STATES[kind]?.[value] ?? value}`;
  });
  return remarks.length > 0 ? `${meaning} · ${remarks.join(', ')}` : meaning;
}
