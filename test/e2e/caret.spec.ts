import { expect, test } from './support/fixture';

// `caret-animation` needs Chromium 140, which the test Electron lacks.
test('the caret stays lit, so that an idle window draws nothing @engines', async ({ start }) => {
  const ui = await start();
  const field = ui.field('Device command');
  await field.focus();
  const look = async (caret) => (await field.screenshot({ caret })).toString('base64');
  const looks = new Set();
  for (let i = 0; i < 8; i++) {
    looks.add(await look('initial'));
    await ui.page.waitForTimeout(170);
  }
  expect(looks.size).toBe(1);
  expect(looks.has(await look('hide'))).toBe(false);
});
