import type { consoleChannels, Handlers, Message, modelChannels } from '../../../preload/contract';
import { Batch } from '../../activities/batch';
import { Repeat } from '../../activities/repeat';
import { AduError } from '../../problem';
import type { Model } from '../../protocol/model';
import { modelOf } from '../../protocol/models';
import { deviceRequest, rs232Request, type Request } from '../../protocol/request';
import type { UnitInfo } from '../../transport/transport';
import { helpWithCommand, helpWithRs232 } from '../../workspace/assist';
import { describeModel } from '../../workspace/description';
import type { Application } from '../application';
import { parseMilliseconds } from './milliseconds';
import { savedCommandHandlers } from './saved-commands';

const HISTORY_LENGTH = 100;
const MOST_AT_ONCE = 100;
const REPEAT_MS = { min: 20, max: 86_400_000 };

function requestFor(model: Model, message: Message): Request {
  return message.pipe === 'device'
    ? deviceRequest(model, message.text, { unchecked: message.unchecked })
    : rs232Request(model, message.text, message.terminator, message);
}

/** Makes a request of each message. Throws for the first that cannot be sent, giving its number. */
function checkAll(model: Model, messages: Message[]): Request[] {
  if (messages.length > MOST_AT_ONCE) {
    const fault = `That is more than ${MOST_AT_ONCE} commands. Paste them into the Script view.`;
    throw new AduError('invalid', `Nothing was sent. ${fault}`);
  }
  return messages.map((message, i) => {
    try {
      return requestFor(model, message);
    } catch (error) {
      if (!(error instanceof AduError)) throw error;
      throw new AduError(error.code, `Nothing was sent. Command ${i + 1}: ${error.message}`);
    }
  });
}

export function consoleHandlers(
  app: Application,
): Handlers<typeof consoleChannels & typeof modelChannels> {
  const { settings } = app;
  function remember(unit: UnitInfo, { pipe, text: typed }: Message): void {
    const text = pipe === 'device' ? typed.trim() : typed;
    const { history } = settings.forUnit(unit);
    if (text === '' || history[pipe].at(-1) === text) return;
    const earlier = history[pipe].filter((other) => other !== text);
    settings.updateUnit(unit, {
      history: { ...history, [pipe]: [...earlier, text].slice(-HISTORY_LENGTH) },
    });
  }

  return {
    describeModel: ({ productId, like }) => describeModel(modelOf(productId, like)),
    helpWithCommand: ({ productId, like, text }) => helpWithCommand(modelOf(productId, like), text),
    helpWithRs232: ({ productId, like, text, terminator, escapes }) =>
      helpWithRs232(modelOf(productId, like), text, terminator, escapes),

    send({ unitId, message }) {
      const { unit, consoles } = app.workspace(unitId);
      const request = requestFor(unit.model, message);
      remember(unit.info, message);
      return consoles[message.pipe].send(request, message.text);
    },
    sendSeveral({ unitId, messages }) {
      const { unit, consoles } = app.workspace(unitId);
      unit.start(new Batch(checkAll(unit.model, messages)));
      for (const message of messages) {
        remember(unit.info, message);
        consoles[message.pipe].forget();
      }
    },
    receive: ({ unitId, pipe }) => app.workspace(unitId).consoles[pipe].receive(),

    startRepeat({ unitId, message, interval }) {
      const { unit, consoles } = app.workspace(unitId);
      const request = requestFor(unit.model, message);
      unit.start(new Repeat(request, parseMilliseconds(interval, 'The interval', REPEAT_MS)));
      consoles[message.pipe].forget();
    },

    ...savedCommandHandlers(app),
  };
}
