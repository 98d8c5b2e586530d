import * as v from 'valibot';
import { channels, type ChannelName, type Handlers, type Result } from '../../preload/contract';
import { AduError, toProblem } from '../problem';
import type { Desk } from './desk';
import { appHandlers } from './handlers/app';
import { consoleHandlers } from './handlers/console';
import { logHandlers } from './handlers/log';
import { panelHandlers } from './handlers/panel';
import { scriptHandlers } from './handlers/script';
import { simulatorHandlers } from './handlers/simulator';
import { unitHandlers } from './handlers/units';

export type Dispatch = (name: ChannelName, payload: unknown) => Promise<Result<unknown>>;

/** The one way in: it validates the payload, runs the handler and words any failure. */
export function createDispatch(desk: Desk, afterAction: () => void): Dispatch {
  const handlers: Handlers = {
    ...appHandlers(desk),
    ...unitHandlers(desk),
    ...consoleHandlers(desk),
    ...logHandlers(desk),
    ...panelHandlers(desk),
    ...scriptHandlers(desk),
    ...simulatorHandlers(desk),
  };

  return async (name, payload) => {
    const { schema, kind } = channels[name];
    try {
      const handle = handlers[name] as (payload: unknown) => unknown;
      return { ok: true, value: await handle(v.parse(schema, payload)) };
    } catch (error) {
      const isTypingMistake =
        error instanceof AduError && ['invalid', 'doubtful'].includes(error.code);
      if (!isTypingMistake) desk.noteError(error);
      return { ok: false, problem: toProblem(error) };
    } finally {
      if (kind === 'action') afterAction();
    }
  };
}
