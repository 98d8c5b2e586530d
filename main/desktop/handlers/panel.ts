import type { Handlers } from '../../../preload/contract';
import type { Desk } from '../desk';
import { askWhereToExport, FILE_KINDS } from './file-names';

type Names =
  | 'operate'
  | 'readSignal'
  | 'refresh'
  | 'chooseRange'
  | 'setLive'
  | 'testWatchdog'
  | 'cancelWatchdogTest'
  | 'readTimeline'
  | 'setStream'
  | 'setRecording';

export function panelHandlers(desk: Desk): Pick<Handlers, Names> {
  const { workbench } = desk;
  return {
    operate: ({ session, commands }) => workbench.session(session).panel.operate(commands),
    readSignal: ({ session, signalId }) => workbench.session(session).panel.read([signalId]),
    refresh: ({ session }) => workbench.session(session).panel.refresh(),
    chooseRange: ({ session, command }) => workbench.session(session).panel.chooseRange(command),
    setLive: ({ session, changes }) => workbench.session(session).panel.setLive(changes),
    testWatchdog: ({ session }) => workbench.session(session).watchdogTest.run(),
    cancelWatchdogTest: ({ session }) =>
      workbench.session(session).watchdogTest.abandon('it was cancelled.'),
    readTimeline: ({ session, startId }) => workbench.session(session).panel.timeline.page(startId),

    async setStream({ session, isOn }) {
      const { stream } = workbench.session(session);
      if (isOn) stream.turnOn();
      else await stream.turnOff();
    },

    async setRecording({ session: id, source, isOn }) {
      const session = workbench.session(id);
      const { recording } = source === 'samples' ? session.panel.timeline : session.stream;
      if (!isOn) return recording.stop();

      session.requireOpen();
      const path = await askWhereToExport(desk, session.unit, source, FILE_KINDS.csv);
      if (!path) return;
      session.notices.delete('recording');
      await recording.start(path);
      if (source === 'packets') session.stream.turnOn();
    },
  };
}
