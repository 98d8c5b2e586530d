// Runs the built app on the engines of the official Electron, without Electron: the main process on
// that Node, and the preload and the page, under the app's own policy, on that Chromium.
import { fork } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { findElectronNode } from '../../../support/electron-node';
import { driverOf } from '../launch';

/** Never looked up: the main process answers every request for it. */
const ORIGIN = 'https://adu-console.invalid';

function startMainProcess(dataFolder, args) {
  const child = fork('out/main/index.cjs', args, {
    execPath: findElectronNode(),
    execArgv: ['--require', path.join(import.meta.dirname, 'electron-stand-in.cjs')],
    env: { ...process.env, ADU_USER_DATA: dataFolder },
    serialization: 'advanced',
  });
  const [news, answers] = [new EventEmitter(), new EventEmitter()];
  child.on('message', ({ type, args }) => news.emit(type, ...args));
  news.on('answer', (id, answer) => answers.emit(id, answer));
  child.on('exit', () => {
    for (const id of answers.eventNames()) answers.emit(id, { error: 'The app has exited.' });
  });

  let count = 0;
  async function ask(type, ...args) {
    const id = String(count++);
    child.send({ id, type, args }, (error) => error && answers.emit(id, { error }));
    const { error, value } = await new Promise((resolve) => answers.once(id, resolve));
    if (error) throw new Error(error);
    return value;
  }
  return { child, news, ask };
}

/** Runs in the page: what a preload gets from `require('electron')`. */
function rendererStandIn() {
  const listeners = new EventTarget();
  window.fromMain = (name, detail) => listeners.dispatchEvent(new CustomEvent(name, { detail }));
  return {
    contextBridge: { exposeInMainWorld: (name, api) => (window[name] = api) },
    ipcRenderer: {
      invoke: async (name, payload) => window.toMain(name, structuredClone(payload)),
      on: (name, listener) => listeners.addEventListener(name, (e) => listener(e, e.detail)),
    },
  };
}

export async function launchOnEngines(browser, dataFolder, args) {
  const context = await browser.newContext({ permissions: ['clipboard-write'] });
  const page = await context.newPage();
  const main = startMainProcess(dataFolder, args);
  const ended = once(main.child, 'exit');
  const exited = ended.finally(() => context.close());
  // Or all that the test would hear of a crash is that its page has been closed.
  const endedEarly = ended.then(([code]) => {
    throw new Error(
      `The main process ended with ${code} as it started. Does electron-stand-in.cjs lack something?`,
    );
  });
  const electron = await Promise.race([connect(page, main), endedEarly]);
  return driverOf({ page, electron, process: main.child, exited });
}

/** Makes the page the main process's window, and loads the app in it. */
async function connect(page, { child, news, ask }) {
  // As in Electron, the page gets events and answers in the order of their sending. One that is
  // loading or gone misses them.
  let delivered = Promise.resolve();
  const inOrder = (deliver) => (delivered = delivered.then(deliver).catch(() => undefined));
  const afterEvents = (value) => delivered.then(() => value);
  news.on('event', (...event) => inOrder(() => page.evaluate((e) => window.fromMain(...e), event)));
  news.on('copy', (text) =>
    inOrder(() => page.evaluate((text) => navigator.clipboard.writeText(text), text)),
  );
  const resize = ([width, height]) => page.setViewportSize({ width, height });
  news.on('resize', (size) => inOrder(() => resize(size)));

  const [preload, size] = await once(news, 'load');
  await resize(size);
  await page.exposeFunction('toMain', (name, payload) =>
    // A request that the app's exit overtakes is never answered.
    ask('invoke', name, payload).then(afterEvents, (error) =>
      child.connected ? Promise.reject(error) : new Promise(() => {}),
    ),
  );
  await page.addInitScript(
    `((require) => {${fs.readFileSync(preload, 'utf8')}\n})(${rendererStandIn})`,
  );
  await page.route(`${ORIGIN}/**`, (route) =>
    ask('fetch', new URL(route.request().url()).pathname)
      .then((response) => route.fulfill(response))
      .catch(() => undefined),
  );
  await page.goto(ORIGIN);

  const evaluate = (work, argument) => ask('evaluate', String(work), argument).then(afterEvents);
  return { evaluate };
}
