import { expect } from '@playwright/test';

/** The window's controls, found by the names that a user sees. */
export function controlsOf(page) {
  const byRole = (role) => (name) => page.getByRole(role, { name, exact: true });
  const [button, field, output] = ['button', 'textbox', 'status'].map(byRole);
  const unitRow = (serial) => page.getByRole('listbox').getByRole('option', { name: serial });
  const header = page.locator('main > header');
  const log = page.getByRole('log');

  return {
    button,
    field,
    output,
    unitRow,
    header,
    log,
    toggle: byRole('switch'),
    alert: page.getByRole('alert'),
    okBeside: (name) => button(name).locator('xpath=following-sibling::*[1]'),
    show: (view) => byRole('tab')(view).click(),

    async open(serial) {
      await unitRow(serial).dblclick();
      await expect(header).toContainText(serial);
      await expect(header).not.toContainText(/not connected|connection lost/);
    },

    async send(command) {
      await field('Device command').fill(command);
      await field('Device command').press('Enter');
    },
  };
}
