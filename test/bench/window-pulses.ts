// Pulses in the packaged app, timed at its simulated unit, while the timeline is drawn and recorded.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { launch } from '../e2e/support/launch';
import { percentile, report } from './figures';
import { bareLoopErrors, PULSES } from './timing';

/** Runs in the app's main process, where a simulated unit emits each report that reaches it. */
function watchWidths() {
  const { prototype } = process.getBuiltinModule('node:events');
  const { emit } = prototype;
  let closedAt;
  globalThis.widths = [];
  prototype.emit = function (event, ...values) {
    const text = event === 'write' && String.fromCharCode(...values[0].subarray(1, 4));
    if (text === 'SK0') closedAt = performance.now();
    if (text === 'RK0') globalThis.widths.push(performance.now() - closedAt);
    return emit.call(this, event, ...values);
  };
}

export async function windowPulses(folder) {
  const loop = await bareLoopErrors();
  const ui = await launch(path.join(folder, 'data'), ['--simulate=ADU100:A00222']);
  const file = path.join(folder, 'samples.csv');
  const rowCount = () => fs.readFileSync(file, 'utf8').split('\n').length;

  async function measure(what, pulseAll) {
    const rowsBefore = rowCount();
    await pulseAll();
    const widths = await ui.electron.evaluate(() => globalThis.widths.splice(0));
    assert.equal(widths.length, PULSES);
    assert.ok(await ui.page.locator('canvas').first().isVisible(), 'No timeline was drawn');
    assert.ok(rowCount() - rowsBefore > PULSES * 0.9, 'The readings were not recorded');
    const errors = widths.map((width) => Math.abs(width - 50));
    const at = (fraction) => ({
      value: percentile(errors, fraction),
      baseline: percentile(loop, fraction),
      unit: 'ms',
    });
    report(`Error in ${what}, median, to a bare loop`, { ...at(0.5), atMost: 1 });
    report('The same at p99', { ...at(0.99), atMost: 4 });
  }

  try {
    await ui.open('A00222');
    await ui.electron.evaluate(watchWidths);
    await ui.show('Panel');
    await ui.answerDialogs(file);
    await ui.button('Record…').click();
    await ui.button('Stop Recording').waitFor();

    await measure("a script's 50 ms pulse", async () => {
      await ui.show('Script');
      await ui
        .field('Script text')
        .fill(`wait 1 s\nrepeat ${PULSES}\nRUN21\nRPA\npulse K0 50 ms\nend`);
      await ui.button('Run').click();
      await ui.show('Panel');
      await ui.button('Stop Script').waitFor();
      await ui.button('Stop Script').waitFor({ state: 'detached', timeout: 120_000 });
    });

    await measure("the Panel's, with Live on", async () => {
      await ui.page.getByLabel('Polling interval').selectOption('20');
      await ui.toggle('Live').click();
      await ui.field('Pulse time').fill('50');
      await ui.button('Pulse').focus();
      for (let i = 0; i < PULSES; i++) {
        await ui.page.keyboard.press('Enter');
        await ui.page.waitForTimeout(150 + (i % 17));
        await ui.page
          .locator('button[title^=Sends]:not([aria-disabled=true])', { hasText: 'Pulse' })
          .waitFor();
      }
      await ui.page.waitForTimeout(500);
    });
  } finally {
    await ui.quit();
  }
}
