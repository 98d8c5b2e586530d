import { configure, render, screen } from '@testing-library/svelte';
import userEvent from '@testing-library/user-event';
import { tick } from 'svelte';
import { vi } from 'vitest';
import { channels } from '../../preload/contract';
import App from '../../renderer/App.svelte';
import { connect } from '../../renderer/store.svelte';
import { createApp } from '../support/application';

configure({ asyncUtilTimeout: 10_000 });

/** A bridge that copies what crosses it, as IPC does, and needs no Electron. */
export function fakeBridge({ dispatch, publisher, state }) {
  const listeners = { state: new Set(), menu: new Set() };
  publisher.subscribe(() =>
    listeners.state.forEach((listener) => listener(structuredClone(state()))),
  );
  const request = (name) => async (payload) =>
    structuredClone(await dispatch(name, structuredClone(payload)));
  return {
    ...Object.fromEntries(Object.keys(channels).map((name) => [name, request(name)])),
    on: {
      state: (listener) => (listeners.state.add(listener), listener(structuredClone(state()))),
      menu: (listener) => listeners.menu.add(listener),
    },
  };
}

/** Draws the whole page, with these units attached: [200, 'A00222']. */
export async function showWindow(...attached) {
  const rig = createApp();
  const units = attached.map(([productId, serial]) => rig.plug(productId, serial));
  await rig.app.units.attached.rescan();
  const store = await connect(fakeBridge(rig));
  render(App, { store });

  const user = userEvent.setup();
  const find = (role, name?) => screen.findByRole(role, { name });
  const press = async (name, role = 'button') => user.click(await find(role, name));
  async function type(name, keys) {
    const field = await find('textbox', name);
    await user.clear(field);
    await user.type(field, keys);
    return field;
  }
  async function open(serial) {
    await user.dblClick(await find('option', new RegExp(`${serial} not connected`)));
    await vi.waitUntil(() => store.state.selected?.info.serial === serial, 10_000);
    await tick();
  }
  /** For `expect.poll`. */
  const textOf = (role, name?) => () =>
    screen.queryByRole(role, { name })?.textContent.replace(/\s+/g, ' ').trim();
  return { ...rig, units, store, user, find, press, type, open, textOf };
}

/** The same with one unit, open. */
export async function showOpenUnit(productId = 200) {
  const window = await showWindow([productId, 'A00222']);
  await window.press('Open');
  await window.find('textbox', 'Nickname');
  return { ...window, unit: window.units[0] };
}
