import * as v from 'valibot';
import { channels, type ChannelName, type Handlers, type Result } from '../../preload/contract';
import { AduError } from '../problem';
import type { Application } from './application';
import { appHandlers } from './handlers/app';
import { consoleHandlers } from './handlers/console';
import { logHandlers } from './handlers/log';
import { panelHandlers } from './handlers/panel';
import { recordsHandlers } from './handlers/records';
import { runHandlers } from './handlers/runs';
import { scriptHandlers } from './handlers/script';
import { selfTestHandlers } from './handlers/self-test';
import { simulatorHandlers } from './handlers/simulator';
import { stoppingHandlers } from './handlers/stopping';
import { unitHandlers } from './handlers/units';
import { RunControl } from './script/run-control';

export type Dispatch = (name: ChannelName, payload: unknown) => Promise<Result<unknown>>;

/** Every request comes in here: its payload is validated, handled, and any failure is worded. */
export function createDispatch(app: Application, afterAction: () => void): Dispatch {
  const control = new RunControl(app);
  const handlers: Handlers = {
    ...appHandlers(app),
    ...unitHandlers(app),
    ...stoppingHandlers(app),
    ...consoleHandlers(app),
    ...logHandlers(app),
    ...panelHandlers(app),
    ...recordsHandlers(app),
    ...runHandlers(app, control),
    ...scriptHandlers(app, control),
    ...selfTestHandlers(app, control),
    ...simulatorHandlers(app),
  };

  return async (name, payload) => {
    const { schema, kind } = channels[name];
    try {
      const handle = handlers[name] as (payload: unknown) => unknown;
      return { ok: true, value: await handle(v.parse(schema, payload)) };
    } catch (error) {
      const isTypingMistake =
        error instanceof AduError && ['invalid', 'doubtful'].includes(error.code);
      if (!isTypingMistake) app.noteError(error);
      return { ok: false, problem: app.problems.add(error) };
    } finally {
      if (kind === 'action') afterAction();
    }
  };
}
