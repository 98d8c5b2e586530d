import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { launch } from '../e2e/support/launch';
import { FRAME_MS, percentile, report } from './figures';
import { cpuSeconds, memoryMiB } from './processes';

async function withUnit(folder, model, use, env = process.env) {
  const ui = await launch(path.join(folder, 'data'), [`--simulate=${model}:A00222`], env);
  try {
    await ui.open('A00222');
    await use(ui, await ui.electron.evaluate(() => process.pid));
  } finally {
    await ui.quit();
  }
}

/** Returns a function that times a key press until the frame after `selector`'s content changes. */
async function keyTimer(page, selector) {
  await page.evaluate((selector) => {
    let pressedAt;
    addEventListener('keydown', ({ timeStamp }) => (pressedAt = timeStamp), true);
    const observer = new MutationObserver(() => {
      const start = pressedAt;
      pressedAt = undefined;
      // A task posted from a frame's callback runs once that frame has been painted.
      if (start)
        requestAnimationFrame(() => setTimeout(() => console.info(performance.now() - start)));
    });
    observer.observe(document.querySelector(selector), {
      subtree: true,
      childList: true,
      characterData: true,
    });
  }, selector);
  return async (key) => {
    const [message] = await Promise.all([page.waitForEvent('console'), page.keyboard.down(key)]);
    await page.keyboard.up(key);
    return Number(message.text());
  };
}

const reportFrames = (what, times) =>
  report(`${what}, p95, to a frame`, {
    value: percentile(times, 0.95),
    baseline: FRAME_MS,
    unit: 'ms',
    ratio: 2,
  });

/** The test Electron is too old for the page's `caret-animation`, so GTK is told the same. */
function withSteadyCaret(folder) {
  fs.mkdirSync(path.join(folder, 'gtk-3.0'));
  fs.writeFileSync(path.join(folder, 'gtk-3.0/settings.ini'), '[Settings]\ngtk-cursor-blink=0\n');
  return { ...process.env, XDG_CONFIG_HOME: folder };
}

export function idle(folder) {
  async function measure(ui, pid) {
    async function cpuIn30s() {
      const before = cpuSeconds(pid);
      await sleep(30_000);
      return { value: cpuSeconds(pid) - before, baseline: 30, unit: 's' };
    }
    await ui.send('RPK');
    await ui.field('Device command').press('End');
    // V8 compacts its heaps once, about half a minute after launch.
    await sleep(45_000);
    report('CPU when idle, a caret in a field, to one core', {
      ...(await cpuIn30s()),
      ratio: 0.01,
    });
  }
  return withUnit(folder, 'ADU200', measure, withSteadyCaret(folder));
}

// The simulated ADU222 answers at once, so it fills a log quickly. Its round trip is taken off.
export function reply(folder) {
  return withUnit(folder, 'ADU222', async (ui) => {
    async function measure(what) {
      const timeKey = await keyTimer(ui.page, 'output');
      await ui.send('SK0');
      const times = [];
      for (let i = 0; i < 200; i++) {
        await ui.page.keyboard.type(`RPK${i % 2}`);
        await sleep(60 + (i % 17));
        const time = await timeKey('Enter');
        const stamp = await ui.page.getByTitle('Round trip').getAttribute('title');
        times.push(time - Number(/[\d.]+/.exec(stamp)[0]));
      }
      reportFrames(what, times);
    }
    await measure('Enter to the reply painted, new log');

    await ui.show('Script');
    await ui.field('Script text').fill('repeat 50000\nRPK0\nend');
    await ui.button('Run').click();
    await ui.page.getByRole('heading', { name: 'Done' }).waitFor({ timeout: 300_000 });
    await ui.show('Console');
    await measure('Enter to the reply painted, full log');
  });
}

function streamAt(folder, rate, seconds) {
  return withUnit(folder, 'ADU73', async (ui, pid) => {
    const file = path.join(folder, 'packets.csv');
    await ui.answerDialogs(file);
    await ui.page.getByLabel('Packets a second').selectOption(String(rate));
    await ui.show('Stream');
    await ui.button('Record…').click();
    await ui.button('Stop Recording').waitFor();
    await ui.button('Start Unit SS').click();
    await ui.log.getByText('Starts the stream').waitFor();

    // Filtering the log takes a trip through the main process, which is busy with the stream.
    await ui.page.getByRole('searchbox', { name: 'Filter' }).focus();
    const timeKey = await keyTimer(ui.page, '[role=log]');
    const [start, times, memory] = [performance.now(), [], []];
    while (performance.now() - start < seconds * 1000) {
      for (const key of ['z', 'Backspace']) {
        await sleep(seconds * 2 + (times.length % 17));
        times.push(await timeKey(key));
      }
      if (times.length % 10 === 0) memory.push(memoryMiB(pid));
    }
    await ui.button('Stop Unit SC').click();
    await sleep(500);
    await ui.button('Stop Recording').click();
    await sleep(1000);

    const numbers = fs
      .readFileSync(file, 'utf8')
      .match(/(?<=MADE-UP PACKET )\d+/g)
      .map(Number);
    assert.ok(numbers.length >= rate * seconds * 0.99, `Only ${numbers.length} packets came`);
    const name = `${rate}/s for ${seconds} s`;
    const quarter = (n) =>
      percentile(memory.slice((memory.length * (n - 1)) / 4, (memory.length * n) / 4), 0.5);
    report(`${name}: packets sent, to those recorded`, {
      value: numbers.at(-1) + 1,
      baseline: numbers.length,
      unit: '',
      above: 0,
    });
    report(`${name}: memory, last quarter to second`, {
      value: quarter(4),
      baseline: quarter(2),
      unit: 'MiB',
      ratio: 1.1,
    });
    reportFrames(`${name}: a key to its result`, times);
  });
}

export const stream = (folder) => streamAt(folder, 1000, 600);
export const burst = (folder) => streamAt(folder, 10_000, 60);
