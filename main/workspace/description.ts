// What the window needs to know about a model: its controls, reference and special commands.

import type { ModelDescription } from '../../preload/contract';
import { allOffCommands, controlsOf, streamCommand } from '../protocol/controls';
import type { Model } from '../protocol/model';
import { likeChoicesFor } from '../protocol/models';
import { referenceCaveat, referenceOf } from '../protocol/reference';
import { BAUD_RATE_ID } from '../protocol/rows/settings';
import { ASK_ITEM, KEYWORDS, SIGNS, WATCHDOG } from '../script/grammar';

export function describeModel(model: Model): ModelDescription {
  const { productId, rs232, stream } = model.data;
  const controls = controlsOf(model);
  return {
    productId,
    name: model.name,
    likeChoices: likeChoicesFor(productId),
    rs232,
    stream,
    reference: referenceOf(model),
    scriptWords: [...KEYWORDS, ASK_ITEM, WATCHDOG, ...SIGNS].map(({ word, syntax, help }) => ({
      word,
      syntax,
      help,
    })),
    caveat: referenceCaveat(model),
    controls,
    baudRate: controls.find(({ id }) => id === BAUD_RATE_ID),
    allOff: allOffCommands(model),
    startStream: streamCommand(model, 'start'),
    stopStream: streamCommand(model, 'stop'),
  };
}
