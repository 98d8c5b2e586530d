import type { Handlers, Message } from '../../../preload/contract';
import { AduError } from '../../problem';
import { helpWithCommand, helpWithRs232 } from '../../protocol/assist';
import { describeModel } from '../../protocol/description';
import type { Model } from '../../protocol/model';
import { modelOf } from '../../protocol/models';
import { deviceRequest, rs232Request, type Request } from '../../protocol/request';
import type { UnitInfo } from '../../transport/transport';
import type { Desk } from '../desk';
import { parseMilliseconds } from './milliseconds';

type Names =
  | 'describeModel'
  | 'helpWithCommand'
  | 'helpWithRs232'
  | 'send'
  | 'receive'
  | 'startRepeat'
  | 'stopRepeat'
  | 'saveCommand'
  | 'deleteCommand';

const HISTORY_LENGTH = 100;
const REPEAT_MS = { min: 20, max: 86_400_000 };

function requestFor(model: Model, message: Message): Request {
  return message.pipe === 'device'
    ? deviceRequest(model, message.text, { unchecked: message.unchecked })
    : rs232Request(model, message.text, message.terminator);
}

export function consoleHandlers({ settings, workbench }: Desk): Pick<Handlers, Names> {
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
    describeModel: ({ productId }) => describeModel(modelOf(productId)),
    helpWithCommand: ({ productId, text }) => helpWithCommand(modelOf(productId), text),
    helpWithRs232: ({ productId, text, terminator }) =>
      helpWithRs232(modelOf(productId), text, terminator),

    send({ session, message }) {
      const { model, unit, consoles } = workbench.session(session);
      const request = requestFor(model, message);
      remember(unit, message);
      return consoles[message.pipe].send(request);
    },
    receive: ({ session, pipe }) => workbench.session(session).consoles[pipe].receive(),

    startRepeat({ session, message, interval }) {
      const { model, repeater } = workbench.session(session);
      repeater.start(
        requestFor(model, message),
        parseMilliseconds(interval, 'The interval', REPEAT_MS),
      );
    },
    stopRepeat: ({ session }) => workbench.session(session).repeater.stop(),

    // A saved command is for any unit, so it is checked against the model each time it is sent.
    saveCommand({ name: typedName, message }) {
      const { savedCommands } = settings.current;
      const name = typedName.trim() || message.text.trim();
      if (message.text.trim() === '')
        throw new AduError('invalid', 'Type the command to save first.');
      if (savedCommands.some((saved) => saved.name === name)) {
        throw new AduError(
          'invalid',
          `There is already a button named “${name}”. Choose another name.`,
        );
      }
      settings.update({ savedCommands: [...savedCommands, { name, message }] });
    },
    deleteCommand({ name }) {
      settings.update({
        savedCommands: settings.current.savedCommands.filter((saved) => saved.name !== name),
      });
    },
  };
}
