import { explainNoReply } from '../connection/exchange';
import type { Exchange } from '../library/api';
import { describeExchange, describeUnit, requireFullReply } from '../library/results';
import { AduError } from '../problem';
import { modelOf } from '../protocol/models';
import { deviceRequest, rs232Request, type Request, type Rs232Options } from '../protocol/request';
import { garbleHint, type Terminator } from '../protocol/rs232';
import type { UnitInfo } from '../transport/transport';
import type { Context, UnitOptions } from './context';
import { EXIT } from './exit-codes';

export type SendOptions = UnitOptions & { raw?: boolean; steps?: boolean };

export const explainRefusal = ({ code, message }: AduError): string =>
  code === 'doubtful' ? `${message} To send it anyway, add --raw.` : message;

/** `aductl send`: checks every command first, and sends none unless all are accepted. */
export async function send(
  context: Context,
  texts: readonly string[],
  options: SendOptions,
): Promise<number> {
  if (options.steps) {
    throw new AduError('invalid', '--steps reads standard input. Give - in place of the commands.');
  }
  const unit = await context.findUnit(options);
  const model = modelOf(unit.productId, unit.like);
  const requests = texts.flatMap((text, index) => {
    try {
      return deviceRequest(model, text, { unchecked: options.raw });
    } catch (error) {
      if (!(error instanceof AduError)) throw error;
      const place = texts.length > 1 ? `command ${index + 1}: ` : '';
      context.terminal.warn(`aductl: ${place}${explainRefusal(error)}`);
      return [];
    }
  });
  if (requests.length < texts.length) return EXIT.usage;
  return exchangeAll(context, unit, requests, options);
}

export async function rs232(
  context: Context,
  text: string,
  options: UnitOptions & Rs232Options & { terminator: Terminator },
): Promise<number> {
  const unit = await context.findUnit(options);
  const request = rs232Request(
    modelOf(unit.productId, unit.like),
    text,
    options.terminator,
    options,
  );
  return exchangeAll(context, unit, [request], options);
}

/**
 * Sends the requests in order, and stops at an error, as a command may depend on an earlier one.
 */
function exchangeAll(
  context: Context,
  info: UnitInfo,
  requests: readonly Request[],
  options: UnitOptions,
): Promise<number> {
  const { terminal } = context;
  const exchanges: Exchange[] = [];
  return context.withUnit(info, options, async (unit) => {
    // Each reply is printed once the next command is on its way.
    let printReply: (() => void) | undefined;
    try {
      for (const request of requests) {
        const sending = unit.send(request);
        printReply?.();
        printReply = undefined;
        const outcome = await sending;
        if (options.json) exchanges.push(describeExchange(request, outcome));
        else if (outcome.kind === 'reply') printReply = () => terminal.printReply(outcome.reply);
        requireFullReply(request, outcome);
        const hint = outcome.kind === 'reply' && garbleHint(outcome.reply.text, request);
        if (hint) terminal.note(`${hint}.`);
        if (outcome.kind === 'silence') terminal.note(explainNoReply(request, outcome));
      }
      return EXIT.done;
    } finally {
      printReply?.();
      if (options.json) terminal.printJson({ unit: describeUnit(info), exchanges });
    }
  });
}
