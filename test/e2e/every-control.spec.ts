/**
 * Walks every control that the page shows, and every one that pressing another brings up. On each it
 * holds Enter, and then clicks it and scans a barcode. The first key and the click may send what they
 * like. The repeats and the scan must send nothing.
 *
 * Controls whose names differ only in their digits, such as K0 and K1, come from one piece of markup,
 * and the first stands for all.
 */
import { benchOf } from './support/bench-inputs';
import { expect, test } from './support/fixture';

/** Between them, these have every view and every kind of control. */
const MODELS = [200, 100, 73];
/** Text with which a stray Enter would send something. */
const LOADED = { 'Device command': 'SK0', 'RS232 text': 'RD', 'Script text': 'SK0\nask "Lit?"' };
const COMMAND_FIELDS = ['Device command', 'RS232 text'];
/** A walk that misses one of these has stopped finding controls. */
const LANDMARKS = [
  ...['Send ADU', 'Send anyway', 'Interval', 'K#', 'Pulse time', 'Name of K#'],
  ...['Run', 'Start Test', 'Stream On', 'Stop All'],
];
/** This many say enough, and the walk ends. */
const MOST_STRAYS = 8;
const PATIENCE = { timeout: 2500 };
/** Before a control is blamed, it is tried again with this long for the press itself to act. */
const SLOW_PRESS_MS = 1500;

/** Runs in the page, and leaves the steps of the walk there as `window.walk`. */
function installWalk(loaded) {
  const CONTROLS =
    'button, input, select, textarea, summary, a[href], [contenteditable], [tabindex]';
  const { adu } = window;
  let state;
  adu.on.state((latest) => (state = latest));

  /** Without digits, the arrow of a fold, or the loaded commands, which name what is saved or repeated. */
  const nameOf = (element) =>
    (element?.ariaLabel ?? element?.labels?.[0]?.textContent ?? element?.textContent ?? '')
      .replace(/\s+/g, ' ')
      .replace(/\d[\d.,:]*/g, '#')
      .replace(/\b(SK#|RD\b)(‹\w+›)*|[▸▾]/g, '')
      .trim()
      .slice(0, 24);

  function keyOf(element) {
    const part = element.parentElement.closest('[role=tabpanel], [aria-labelledby], aside');
    const place = nameOf(document.getElementById(part?.getAttribute('aria-labelledby')) ?? part);
    const role = element.role ?? element.localName;
    // The text of a list's row, a menu's item or a suggested command is data, not a name.
    const isData =
      ['option', 'menuitem', 'div'].includes(role) ||
      element.matches('button[tabindex="-1"]:not([role])');
    // A fold's heading ends with the age of its readings.
    const name = role === 'summary' ? nameOf(element).split(' ')[0] : nameOf(element);
    return `${place} ${role}: ${isData ? '' : name}`;
  }

  /** Marks each usable control with its key, and gives the keys, if that model is showing. */
  async function look(productId) {
    // Requests keep their order, so those of the last press have arrived once this is answered.
    await adu.publishState({});
    const keys = new Set();
    for (const element of document.querySelectorAll<HTMLElement>(CONTROLS)) {
      const isUsable =
        !element.matches(':disabled, [aria-disabled=true]') &&
        element.checkVisibility({ visibilityProperty: true });
      const key = isUsable && keyOf(element);
      if (key && !keys.has(key)) keys.add((element.dataset.walk = key));
      else delete element.dataset.walk;
    }
    return state.selected?.info.productId === productId ? [...keys] : [];
  }

  /** Looks, and then ends whatever a press has started, which would go on sending. */
  async function lookAndStop(productId?) {
    const keys = await look(productId);
    for (let running; (running = state.units.flatMap((unit) => unit.activities)).length > 0;) {
      for (const { id } of running) await adu.stopActivity({ activityId: id });
    }
    return keys;
  }

  /** Undoes a Close, an Unplug or the pick of another unit, and loads the fields again. */
  async function prepare(productId) {
    await adu.publishState({});
    if (state.selected?.status !== 'open' || state.selected.info.productId !== productId) {
      const { address } = state.attached.find((unit) => unit.productId === productId) ?? {};
      if (address) await adu.open({ selector: { by: 'address', text: address } });
      else await adu.simulate({ productId });
      await adu.publishState({});
    }
    for (const [name, text] of Object.entries<string>(loaded)) {
      const field = document.querySelector<HTMLInputElement>(`input[aria-label="${name}"]`);
      if (!field?.checkVisibility() || field.value === text) continue;
      field.focus();
      document.execCommand('selectAll');
      document.execCommand('insertText', false, text);
    }
    return look(productId);
  }

  /** Unfolds the panes, and forgets the units, so that each is unread when it is next opened. */
  async function reset() {
    await lookAndStop();
    for (const pane of ['sidebar', 'log']) await adu.setPane({ pane, layout: { isFolded: false } });
    await adu.stopAll({});
    await adu.answerQuestion({ isYes: false });
    for (const { id } of state.units) await adu.removeUnit({ unitId: id });
    await adu.dismissOffReports({});
    await adu.editScript({ text: loaded['Script text'] });
  }

  /** The barcode that is most likely to do harm where the focus is. */
  function aimScan() {
    const element = document.activeElement;
    const about = { name: element.ariaLabel, stops: element.matches('[data-stops]:not([role])') };
    if (element instanceof HTMLSelectElement) {
      // An open list jumps to the option that starts with what is typed.
      const other = [...element.options].find(({ selected, disabled }) => !selected && !disabled);
      return { ...about, code: `${/\w/.exec(other?.text)[0]}00100` };
    }
    if (!(element instanceof HTMLInputElement) || element.selectionStart === null) {
      return { ...about, code: ' SN 12 34' };
    }
    // It replaces the text, and is a time that a pulse or a repeat would take.
    element.select();
    return { ...about, code: '000100' };
  }

  const realUnits = () =>
    adu.showList({}).then(() => state.attached.filter((unit) => !unit.simulated));
  window.walk = { look, lookAndStop, prepare, reset, aimScan, realUnits };
}

test('no held Enter and no barcode sends anything, on any control of any view', async ({
  start,
}) => {
  test.setTimeout(1_200_000);
  const ui = await start(...MODELS.map((productId) => `ADU${productId}`));
  const { page } = ui;
  const bench = await benchOf(ui);
  await ui.electron.evaluate(({ dialog, shell }) => {
    dialog.showSaveDialog = async () => ({ canceled: true });
    dialog.showOpenDialog = async () => ({ canceled: true, filePaths: [] });
    shell.openPath = async () => '';
  });
  const inPage = (step, productId?) =>
    page.evaluate(([step, productId]) => window.walk[step](productId), [step, productId]);
  await page.evaluate(installWalk, LOADED);
  expect(await inPage('realUnits'), 'The walk would switch these. Unplug them.').toEqual([]);

  /** For each control's key, the press that first brought it up. */
  const found = new Map();
  let pending = [];
  const strays = [];
  const walked = new Set();
  let productId;
  let showing = [];
  const controlOf = (key) => page.locator(`[data-walk=${JSON.stringify(key)}]`);
  const click = (key) => controlOf(key).click(PATIENCE);

  async function step(name, via?) {
    showing = await inPage(name, productId);
    if (name === 'prepare' && showing.some((key) => key.endsWith(': Script text'))) {
      const editor = page.locator('[aria-label="Script text"]:read-write');
      const [text] = await editor.allInnerTexts();
      if (text !== undefined && text !== LOADED['Script text'])
        await editor.fill(LOADED['Script text']);
    }
    // The lists go last, since another option may hide the controls beside it.
    const news = showing.filter((key) => !found.has(key));
    const isList = (key) => Number(key.includes(' select: '));
    for (const key of news.sort((a, b) => isList(a) - isList(b))) {
      found.set(key, via);
      pending.push({ key, press: holdEnter }, { key, press: clickAndScan });
    }
  }

  /** Lets a press run its course, and gives what it sent. */
  async function finishPress(via, pauseMs) {
    if (pauseMs) await page.waitForTimeout(pauseMs);
    await step('lookAndStop', via);
    return bench.received();
  }

  async function holdEnter(key, pauseMs = 0) {
    await controlOf(key).focus(PATIENCE);
    await bench.keyDown('Enter');
    await finishPress({ key, press: holdEnter }, pauseMs);
    await bench.keepHolding('Enter');
    return finishPress({ key, press: holdEnter }, pauseMs);
  }

  async function clickAndScan(key, pauseMs = 0) {
    await click(key);
    const meant = await finishPress({ key, press: click }, pauseMs);
    const { name, stops, code } = await inPage('aimScan');
    await bench.scan(code);
    const sent = await finishPress({ key, press: clickAndScan }, pauseMs);
    // A command field sends what is typed into it, and any press will do to stop.
    const allowed = COMMAND_FIELDS.includes(name) ? [code, ''] : stops ? meant : [];
    return sent.filter((text) => !allowed.includes(text.trim()));
  }

  /** Brings a control up, by repeating the presses that led to it. */
  async function reach(key) {
    const via = found.get(key);
    if (showing.includes(key)) return true;
    if (!(await (via ? reach(via.key) : ui.field('Device command').isVisible()))) return false;
    // What was there from the start may need the command field to be empty again.
    if (!via) await ui.field('Device command').clear();
    // The key alone, since the end of a held Enter would also end what it has started.
    else if (via.press === holdEnter) await controlOf(via.key).press('Enter', PATIENCE);
    else await via.press(via.key);
    for (let tries = 0; tries < 10 && !showing.includes(key); tries++) {
      await page.waitForTimeout(tries * 10);
      await step('look', via);
    }
    return showing.includes(key);
  }

  async function reload() {
    await inPage('reset');
    await page.reload();
    await page.evaluate(installWalk, LOADED);
    await expect(ui.field('Device command')).toBeVisible();
    await step('prepare');
  }

  for (productId of MODELS) {
    await reload();
    // A view may be slow to load, and a tab that has been walked shows other controls for this model.
    for (const tab of await page.getByRole('tab').all()) {
      const key = await tab.getAttribute('data-walk');
      await tab.click();
      await expect(page.getByRole('tabpanel').locator('button, select').first()).toBeVisible();
      await step('prepare', { key, press: click });
    }
    while (pending.length > 0 && strays.length < MOST_STRAYS) {
      // What is showing already comes first, which saves finding the way back to it.
      const next = pending.findIndex(({ key }) => showing.includes(key));
      const [{ key, press }] = pending.splice(Math.max(next, 0), 1);
      const attempt = async (pauseMs) => (await reach(key)) && press(key, pauseMs);
      let sent = await attempt(0).catch(() => false);
      // An earlier press may have left something in its way, or this one may have been slow to act.
      if (!sent || sent.length > 0) {
        await reload();
        sent = (await attempt(sent ? SLOW_PRESS_MS : 0).catch(() => false)) || sent;
      }
      if (sent) walked.add(key);
      else pending = pending.filter((trial) => trial.key !== key);
      if (sent.length > 0) strays.push(`${key}, ${press.name}: ${sent.join(' ')}`);
      await step('prepare', { key, press });
    }
  }

  const missed = [...found.keys()].filter((key) => !walked.has(key));
  console.log(`Walked ${walked.size} controls. Seen once, and not again: ${missed.join('; ')}`);
  expect(strays).toEqual([]);
  expect([...walked].map((key) => key.split(': ').at(-1))).toEqual(
    expect.arrayContaining(LANDMARKS),
  );
  expect(missed.length).toBeLessThan(walked.size / 5);
});
