import type { Handlers } from '../../../preload/contract';
import { TIMEOUT_MS } from '../../connection/connection';
import type { Desk } from '../desk';
import { stateOf } from '../state';
import { parseMilliseconds } from './milliseconds';

type Names = 'getState' | 'dismissNotice' | 'copyText' | 'setTimeout' | 'setPreferences';

export function appHandlers(desk: Desk): Pick<Handlers, Names> {
  const { settings, workbench } = desk;
  return {
    getState: () => stateOf(desk),
    dismissNotice({ session, topic }) {
      const notices: Map<string, unknown> =
        session === undefined ? desk.notices : workbench.session(session).notices;
      notices.delete(topic);
    },
    copyText: ({ text }) => desk.shell.copy(text),
    setTimeout: ({ text }) =>
      settings.update({ timeoutMs: parseMilliseconds(text, 'The timeout', TIMEOUT_MS) }),
    setPreferences({
      autoReconnect = settings.current.autoReconnect,
      terminator = settings.current.terminator,
    }) {
      settings.update({ autoReconnect, terminator });
    },
  };
}
