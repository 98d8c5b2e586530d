import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { launch } from '../e2e/support/launch';
import { FRAME_MS, percentile, report } from './figures';

/** Types in bursts, with pauses that set off a check of the whole script. */
async function typeIn(ui, file, lineCount) {
  fs.writeFileSync(file, 'RPK0 = 0\n'.repeat(lineCount - 1));
  await ui.button('Open Script…').click();
  await ui.field('Script text').getByText('RPK0').first().waitFor();
  await ui.field('Script text').press('ControlOrMeta+End');
  const keys = await ui.page.evaluateHandle(() => {
    const times = [];
    // A task posted from a frame's callback runs once that frame has been painted.
    window.onkeydown = ({ timeStamp }) =>
      void requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - timeStamp)));
    return times;
  });
  const delays = await ui.electron.evaluateHandle(() =>
    process.getBuiltinModule('node:perf_hooks').monitorEventLoopDelay({ resolution: 1 }),
  );
  await delays.evaluate((delays) => delays.enable());
  for (let burst = 0; burst < 5; burst++) {
    await ui.page.keyboard.type('; a longer comment ', { delay: 70 });
    await sleep(2000);
  }
  const stall = await delays.evaluate((delays) => delays.percentile(99) / 1e6);
  await ui.button('Save').click();
  await ui.page.getByText('unsaved').waitFor({ state: 'hidden' });
  await ui.button('New').click();
  return { key: percentile(await keys.jsonValue(), 0.95), stall };
}

export async function editor(folder) {
  const ui = await launch(path.join(folder, 'data'), ['--simulate=ADU200:A00222']);
  try {
    const file = path.join(folder, 'script.adu');
    await ui.open('A00222');
    await ui.show('Script');
    await ui.answerDialogs(file);
    const [short, long] = [await typeIn(ui, file, 50), await typeIn(ui, file, 250_000)];
    report('A key painted in 250,000 lines, p95, to in 50', {
      value: long.key,
      baseline: short.key,
      unit: 'ms',
      above: FRAME_MS,
    });
    report("The main process's delay meanwhile, p99", {
      value: long.stall,
      baseline: short.stall,
      unit: 'ms',
      above: 8,
    });
  } finally {
    await ui.quit();
  }
}
