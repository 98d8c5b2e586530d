import type { ModelData } from '../model';
import type { Row } from '../row';

const streamRow = (syntax: string, summary: string, stream: 'start' | 'stop'): Row => ({
  syntax,
  group: 'Stream',
  summary,
  action: () => ({ description: summary, stream }),
});

export const adu73: ModelData = {
  productId: 73,
  reportSize: 64,
  rs232: 'unknown',
  stream: 'yes',
  hasNoRelays: true,
  isComplete: false,
  rows: [
    streamRow('SS', 'Starts the stream', 'start'),
    streamRow('SC', 'Cancels the stream', 'stop'),
  ],
};
