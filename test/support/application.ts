import path from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { Application } from '../../main/desktop/application';
import { createDispatch } from '../../main/desktop/dispatch';
import { Publisher } from '../../main/desktop/publisher';
import { stateOf } from '../../main/desktop/state';
import { SimulatedBus } from '../../main/simulator/bus';
import { finish, pass } from './clock';
import { scratchFolder } from './folder';

/**
 * The whole main process but Electron, with simulated units for hardware. A second app that is
 * given the first one's folder is a restart. Records are kept only on request: a real disk does not
 * follow the fake clock.
 */
export function createApp({ folder = scratchFolder(), keepsRecords = false } = {}) {
  const bus = new SimulatedBus({ name: 'usb' });
  const system = {
    askWhereToSave: vi.fn(),
    askWhatToOpen: vi.fn(),
    showFolder: vi.fn(),
    copy: vi.fn(),
    exit: vi.fn(),
  };
  const publisher = new Publisher();
  const settingsPath = path.join(folder, 'settings.json');
  const onChange = () => publisher.soon();
  const app = new Application({ hardware: bus, settingsPath, system, onChange });
  app.settings.update({ keepsRecords });
  const dispatch = createDispatch(app, () => publisher.now());
  app.units.attached.watch();
  onTestFinished(() => {
    const quitting = app.shutdown.quit('The test is over.');
    for (const activity of app.activities) activity.cutShort('The test is over.');
    return vi.isFakeTimers() ? finish(quitting) : quitting;
  });

  /** The unit's `received` lists the text of every report that it has been sent. */
  function plug(productId, serial) {
    const unit = Object.assign(bus.plug(productId, serial), { received: [] });
    unit.on('write', (report) =>
      unit.received.push(Buffer.from(report).toString('latin1', 1).split('\0')[0]),
    );
    return unit;
  }
  return { app, bus, system, folder, publisher, dispatch, plug, state: () => stateOf(app) };
}

/** Plugs in and opens a unit, on the fake clock. `call` gives an answer, or throws the problem. */
export async function openUnit(productId = 200, serial = 'A00222', rig = createApp()) {
  const unit = rig.plug(productId, serial);
  const id = (await finish(rig.dispatch('open', { selector: { by: 'serial', text: serial } })))
    .value;
  await pass(200);

  async function start(name, payload = {}) {
    const result = await rig.dispatch(name, { unitId: id, ...payload });
    if (!result.ok) throw result.problem;
    return result.value;
  }
  const call = (name, payload?) => finish(start(name, payload));
  const workspace = rig.app.workspace(id);
  return {
    ...rig,
    unit,
    workspace,
    start,
    call,
    send: (text, unchecked = false) =>
      call('send', { message: { pipe: 'device', text, unchecked } }),
    repeat: (text, interval) =>
      start('startRepeat', { message: { pipe: 'device', text, unchecked: false }, interval }),
    async runScript(text) {
      await rig.dispatch('editScript', { text });
      await start('controlScript', { command: 'run' });
    },
    view: () => rig.state().selected,
    logged: () => workspace.log.page('', 1000).rows,
    notes: () =>
      workspace.log.entries().flatMap(({ kind, meaning }) => (kind === 'note' ? meaning : [])),
  };
}
