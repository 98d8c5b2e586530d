import { AduError } from '../../problem';
import { modelOf } from '../../protocol/models';
import { scriptFromLog, type LoggedExchange } from '../../script/from-log';
import type { UnitInfo } from '../../transport/transport';
import type { Log } from './log';

export const logAsScript = (log: Log, unit: UnitInfo): string =>
  scriptFromLog(unit, exchangesByHand(log, unit));

/** What the user has done by hand since the last script ran. Earlier logs stay out. */
export function exchangesByHand(log: Log, unit: UnitInfo): LoggedExchange[] {
  const { commands } = modelOf(unit.productId, unit.like);
  // A write has no reply, but can go out between a query and the query's reply.
  const isWrite = ({ pipe, text }: LoggedExchange): boolean => {
    const command = pipe === 'device' ? commands.get(text.toUpperCase()) : undefined;
    return command !== undefined && !command.query;
  };
  let exchanges: LoggedExchange[] = [];
  for (const { kind, origin, time, pipe, text, lines, isFault, isEarlier } of log.entries()) {
    if (origin === 'script') exchanges = [];
    if (isEarlier || origin === 'script' || origin === 'poll') continue;
    if (pipe !== 'device' && pipe !== 'rs232') continue;
    if (kind === 'sent') exchanges.push({ time, pipe, text, lines });
    if (kind !== 'reply' || isFault) continue;
    const asked = exchanges.findLast((exchange) => exchange.pipe === pipe && !isWrite(exchange));
    if (asked) asked.reply = text;
  }
  if (exchanges.length === 0) {
    throw new AduError(
      'invalid',
      'The log holds no commands sent by hand since the unit was connected or a script last ran. Send some first.',
      { about: () => log.summary.revision },
    );
  }
  return exchanges;
}
