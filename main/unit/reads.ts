import { replyOf, type Outcome } from '../connection/exchange';
import { planReads } from '../protocol/controls';
import type { Model } from '../protocol/model';
import { deviceRequest, type Request } from '../protocol/request';

type Send = (request: Request) => Promise<Outcome>;

export const queriesFor = (model: Model, signalIds: readonly string[]): string[] =>
  planReads(model, signalIds).map(({ text }) => text);

/**
 * Sends the queries and returns their values by signal id. They go one at a time, so that a typed
 * command waits for one at most. Throws `no-reply`.
 */
export async function readAll(
  model: Model,
  queries: readonly string[],
  send: Send,
): Promise<Map<string, number>> {
  const values = new Map<string, number>();
  for (const text of queries) {
    const request = deviceRequest(model, text);
    const reply = replyOf(request, await send(request));
    for (const { channel, value } of reply?.readings ?? []) values.set(channel, value);
  }
  return values;
}
