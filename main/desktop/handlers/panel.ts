import type { Handlers, panelChannels } from '../../../preload/contract';
import { PULSE_MS } from '../../activities/single-pulse';
import type { Panel } from '../../workspace/panel/panel';
import type { Application } from '../application';
import { askWhereToExport, FILE_KINDS } from './file-names';
import { namesHandlers } from './names';
import { parseMilliseconds } from './milliseconds';

export function panelHandlers(app: Application): Handlers<typeof panelChannels> {
  const panel = (unitId: number): Panel => app.workspace(unitId).panel;
  return {
    ...namesHandlers(app),
    operate: ({ unitId, command }) => panel(unitId).operate(command),
    pulse: ({ unitId, relay, time }) =>
      panel(unitId).pulse(relay, parseMilliseconds(time, 'The pulse time', PULSE_MS)),
    readSignal: ({ unitId, signalId }) => panel(unitId).read([signalId]),
    refresh: ({ unitId }) => panel(unitId).refresh(),
    chooseRange: ({ unitId, command }) => panel(unitId).chooseRange(command),
    watchSignals: ({ unitId, signalIds, isWatched }) =>
      panel(unitId).round.watch(signalIds, isWatched),
    setLive: ({ unitId, changes }) => panel(unitId).setLive(changes),
    readTimeline: ({ unitId, startId }) => panel(unitId).timelinePage(startId),
    describeSample: ({ unitId, sample }) => panel(unitId).describeSample(sample),

    async setStream({ unitId, isOn }) {
      const { stream } = app.workspace(unitId);
      if (isOn) stream.turnOn();
      else await stream.turnOff();
    },

    async setRecording({ unitId, source, isOn }) {
      const { unit, panel, stream, notices } = app.workspace(unitId);
      const { recording } = source === 'samples' ? panel : stream;
      if (!isOn) return recording.stop();

      unit.requireOpen();
      const path = await askWhereToExport(app, unit.info, source, FILE_KINDS.csv);
      if (!path) return;
      notices.delete('recording');
      await recording.start(path);
      if (source === 'packets') stream.turnOn();
    },
  };
}
