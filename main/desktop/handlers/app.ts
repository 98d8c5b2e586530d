import type { appChannels, Handlers } from '../../../preload/contract';
import { GAP_MS, TIMEOUT_MS } from '../../connection/connection';
import type { Application } from '../application';
import { parseMilliseconds } from './milliseconds';

export function appHandlers(app: Application): Handlers<typeof appChannels> {
  const { settings } = app;
  return {
    publishState: () => undefined,
    dismissNotice({ unitId, topic }) {
      const notices: Map<string, unknown> =
        unitId === undefined ? app.notices : app.workspace(unitId).notices;
      notices.delete(topic);
    },
    copyText: ({ text }) => app.system.copy(text),
    setTimeout: ({ text }) =>
      settings.update({ timeoutMs: parseMilliseconds(text, 'The timeout', TIMEOUT_MS) }),
    setGap({ unitId, text }) {
      const gapMs = parseMilliseconds(text, 'The gap', GAP_MS);
      settings.updateUnit(app.workspace(unitId).unit.info, { gapMs });
    },
    setRs232Options: ({ unitId, ...changes }) =>
      settings.updateUnit(app.workspace(unitId).unit.info, changes),
    setPreferences: (changes) => settings.update(changes),
    setPane: ({ pane, layout }) =>
      settings.update({ panes: { ...settings.current.panes, [pane]: layout } }),
  };
}
