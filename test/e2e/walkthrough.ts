import { expect } from '@playwright/test';
import { controlsOf } from './support/controls';

/** Section 4 of the ADU200 manual, button for button, on units A00222 and B00099. */
export async function walkThrough(page) {
  const { button, field, output, okBeside, unitRow, log } = controlsOf(page);

  // Step 1: obtain a handle.
  await button('Show List').click();
  await expect(unitRow('A00222')).toContainText('ADU200');
  await unitRow('B00099').click();
  await expect(field('Product Id')).toHaveValue('200');
  await expect(field('Serial number')).toHaveValue('B00099');
  await page.getByRole('radio', { name: 'By Serial #' }).click();
  await button('Open').click();
  await expect(okBeside('Open')).toHaveText('OK');
  await expect(unitRow('B00099')).toHaveText(/B00099\s+connected/);

  // Step 2: send a command.
  await field('Device command').fill('sk3');
  await button('Send ADU').click();
  await expect(okBeside('Send ADU')).toHaveText('OK');
  await expect(log).toContainText('Closes relay K3');

  // Step 3: receive data, on both pipes.
  await field('Device command').fill('re1');
  await button('Send ADU').click();
  await button('Receive ADU').click();
  await expect(output('Device reply')).toHaveText(/^\d{5}$/);
  await expect(okBeside('Receive ADU')).toHaveText('OK');

  await field('RS232 text').fill('rd');
  await button('Send 232').click();
  await button('Receive 232').click();
  await expect(output('RS232 reply')).toHaveText(/^\d{4}( \d{4}){7}‹CR›$/);
  await expect(okBeside('Receive 232')).toHaveText('OK');

  // K3 did close.
  await field('Device command').fill('rpk');
  await button('Send ADU').click();
  await expect(output('Device reply')).toHaveText('1000');

  await button('Close').click();
  await expect(unitRow('B00099')).toHaveText(/B00099\s+not connected/);
  await expect(page.getByRole('alert')).toHaveCount(0);
}
