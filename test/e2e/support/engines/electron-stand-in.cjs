// Preloaded with --require: lets the built main process run on plain Node. Its window is a page in
// the Chromium of the test process, which it reaches by messages: see launch.ts.
const { EventEmitter } = require('node:events');
const Module = require('node:module');
const { name, version } = require('../../../../package.json');

/** Gives it every other method too, as one that does nothing: a taskbar, say, has no part here. */
const lenient = (object = {}) =>
  new Proxy(object, {
    get: (target, key) =>
      key in target || /^(then$|_)/.test(String(key)) ? target[key] : () => {},
  });
const emitter = (members) => lenient(Object.assign(new EventEmitter(), members));
const tell = (type, ...args) => process.send({ type, args });

const handlers = new Map();
const windows = [];
let [menu, copied, serve] = [null, ''];

function BrowserWindow({ width, height, webPreferences }) {
  let size = [width, height];
  const window = emitter({
    webContents: emitter({ send: (name, payload) => tell('event', name, payload) }),
    async loadURL(url) {
      window.mainFrame = { parent: null, url };
      tell('load', webPreferences.preload, size);
    },
    getSize: () => size,
    getNormalBounds: () => ({ width: size[0], height: size[1] }),
    setSize(...newSize) {
      tell('resize', (size = newSize));
      window.emit('resize');
    },
    isFocused: () => true,
    isMaximized: () => false,
    close: () => window.emit('close', lenient()),
  });
  windows.push(window);
  return window;
}

const electron = {
  app: emitter({
    name,
    isPackaged: true,
    commandLine: lenient(),
    getVersion: () => version,
    getPath: () => process.env.ADU_USER_DATA,
    requestSingleInstanceLock: () => true,
    whenReady: async () => {},
    quit: () => electron.app.emit('before-quit', lenient()),
    exit: (code = 0) => process.exit(code),
  }),
  BrowserWindow: Object.assign(BrowserWindow, { getAllWindows: () => windows }),
  clipboard: {
    readText: async () => copied,
    writeText: async (text) => void tell('copy', (copied = text)),
  },
  dialog: {},
  ipcMain: { handle: (name, handler) => handlers.set(name, handler) },
  Menu: {
    buildFromTemplate: function build(template) {
      const itemOf = ({ submenu, ...item }) => ({
        label: '',
        ...item,
        submenu: submenu && build(submenu),
      });
      return { items: template.map(itemOf) };
    },
    getApplicationMenu: () => menu,
    setApplicationMenu: (newMenu) => (menu = newMenu),
  },
  nativeTheme: emitter({ shouldUseDarkColors: false }),
  powerMonitor: emitter(),
  powerSaveBlocker: lenient(),
  protocol: lenient({ handle: (_scheme, handler) => (serve = handler) }),
  screen: { getPrimaryDisplay: () => ({ workAreaSize: { width: 1280, height: 1024 } }) },
  session: { defaultSession: lenient({ webRequest: lenient() }) },
  shell: lenient(),
  webContents: { getAllWebContents: () => windows.map((window) => window.webContents) },
};

const REQUESTS = {
  evaluate: (source, argument) => (0, eval)(`(${source})`)(electron, argument),
  invoke(name, payload) {
    const [{ webContents, mainFrame }] = windows;
    return handlers.get(name)({ sender: webContents, senderFrame: mainFrame }, payload);
  },
  async fetch(path) {
    const response = await serve(new Request(new URL(path, windows[0].mainFrame.url)));
    const body = Buffer.from(await response.arrayBuffer());
    return { status: response.status, headers: Object.fromEntries(response.headers), body };
  },
};

// Worker threads get the same --require.
if (process.send) {
  const load = Module._load;
  Module._load = (id, ...rest) => (id === 'electron' ? electron : load(id, ...rest));
  process.versions.electron = '0 (a stand-in)';
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  process.on('message', async ({ id, type, args }) => {
    try {
      tell('answer', id, { value: await REQUESTS[type](...args) });
    } catch (error) {
      tell('answer', id, { error: String(error) });
    }
  });
}
