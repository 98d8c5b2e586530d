import type { AddLabels, Traffic } from '../connection/exchange';
import { withLabels } from '../protocol/names/meaning';
import type { Labels } from '../protocol/names/scale';
import { Totals } from '../protocol/names/totals';
import type { Naming } from './judge';

/** The names, scales and counter totals of one run. */
export class RunNaming implements Naming {
  readonly totals = new Totals();
  readonly addLabels: AddLabels;

  /** A script with names of its own ignores the unit's labels, which could have another scale. */
  constructor(labels: Labels | undefined, otherwise: AddLabels = (meaning) => meaning) {
    this.addLabels = labels ? (...about) => withLabels(labels, this.totals, ...about) : otherwise;
  }

  /** Updates the totals. Give it all the unit's traffic, since any sender may clear a counter. */
  readonly observe = (traffic: Traffic): void => {
    if (traffic.kind === 'sent') this.totals.noteSent(traffic.exchange.request);
    if (traffic.kind === 'reply') this.totals.noteRead(traffic.reply);
  };
}
