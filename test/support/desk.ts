import path from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { Desk } from '../../main/desktop/desk';
import { createDispatch } from '../../main/desktop/dispatch';
import { Publisher } from '../../main/desktop/publisher';
import { stateOf } from '../../main/desktop/state';
import { SimulatedBus } from '../../main/simulator/bus';
import { finish, pass } from './clock';
import { scratchFolder } from './folder';

/** The whole main process but Electron, with simulated units for hardware. */
export function createDesk() {
  const folder = scratchFolder();
  const bus = new SimulatedBus();
  const shell = { askWhereToSave: vi.fn(), askWhatToOpen: vi.fn(), copy: vi.fn() };
  const publisher = new Publisher();
  const settingsPath = path.join(folder, 'settings.json');
  const desk = new Desk({ hardware: bus, settingsPath, shell, onChange: () => publisher.soon() });
  const dispatch = createDispatch(desk, () => publisher.now());
  desk.workbench.start();
  onTestFinished(() => (vi.isFakeTimers() ? finish(desk.shutDown()) : desk.shutDown()));

  /** The unit's `received` lists the text of every report that it has been sent. */
  function plug(productId, serial) {
    const unit = Object.assign(bus.plug(productId, serial), { received: [] });
    unit.on('write', (report) =>
      unit.received.push(Buffer.from(report).toString('latin1', 1).split('\0')[0]),
    );
    return unit;
  }
  return { desk, bus, shell, folder, publisher, dispatch, plug, state: () => stateOf(desk) };
}

/** Plugs in and opens a unit, on the fake clock. `call` gives an answer, or throws the problem. */
export async function openUnit(productId = 200, serial = 'A00222', rig = createDesk()) {
  const unit = rig.plug(productId, serial);
  const id = (await finish(rig.dispatch('open', { selector: { by: 'serial', text: serial } })))
    .value;
  await pass(200);

  async function start(name, payload = {}) {
    const result = await rig.dispatch(name, { session: id, ...payload });
    if (!result.ok) throw result.problem;
    return result.value;
  }
  const call = (name, payload?) => finish(start(name, payload));
  const session = rig.desk.workbench.session(id);
  return {
    ...rig,
    unit,
    session,
    start,
    call,
    send: (text, unchecked = false) =>
      call('send', { message: { pipe: 'device', text, unchecked } }),
    view: () => rig.state().selected,
    logged: () => session.log.page('', 1000).rows,
  };
}
