/** What reaches the simulated units, and the keyboard input that a bench gives by accident. */
export async function benchOf({ page, electron }) {
  // A simulated unit announces each report that is written to it.
  await electron.evaluate(() => {
    const { prototype } = process.getBuiltinModule('events').EventEmitter;
    const { emit } = prototype;
    globalThis.received = [];
    prototype.emit = function (name, ...details) {
      if (name === 'write' && this.firmware) {
        globalThis.received.push(Buffer.from(details[0]).toString('latin1', 1).split('\0')[0]);
      }
      return emit.call(this, name, ...details);
    };
  });
  const devTools = await page.context().newCDPSession(page);

  /** All at once, so that a slow machine cannot stretch a scan into typing. */
  const sendKeys = (events) =>
    Promise.all(events.map((event) => devTools.send('Input.dispatchKeyEvent', event)));
  const keyOf = (key) => ({
    key,
    windowsVirtualKeyCode: key === 'Enter' ? 13 : key.toUpperCase().charCodeAt(0),
  });
  const down = (key) => ({ type: 'keyDown', text: key === 'Enter' ? '\r' : key, ...keyOf(key) });
  const up = (key) => ({ type: 'keyUp', ...keyOf(key) });

  return {
    scan: (code) => sendKeys([...code, 'Enter'].flatMap((key) => [down(key), up(key)])),
    keyDown: (key) => sendKeys([down(key)]),
    /** The repeats of a key that is down, and its release. */
    keepHolding: (key) => sendKeys([...Array(4).fill({ ...down(key), autoRepeat: true }), up(key)]),

    /** Waits until the units hear nothing more, and gives what they received since the last call. */
    received() {
      return electron.evaluate(async () => {
        // Counted in the units' own polling turns, which a slow machine delays just as much.
        for (let quietTurns = 0, count = 0; quietTurns < 4; quietTurns++) {
          await new Promise((resolve) => setTimeout(resolve, 8));
          if (globalThis.received.length > count) quietTurns = 0;
          count = globalThis.received.length;
        }
        return globalThis.received.splice(0);
      });
    },
  };
}
