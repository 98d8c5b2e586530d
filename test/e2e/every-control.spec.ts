/**
 * Walks every control that the page shows, and every one that pressing another brings up. On each it
 * holds Enter, and then clicks it and scans a barcode. The first key and the click may send what they
 * like. The repeats and the scan must send nothing.
 *
 * Controls whose names differ only in their digits, such as K0 and K1, come from one piece of markup,
 * and the first stands for all.
 *
 * Each press that brings a control up is kept as a route to it. Interval, for example, is reached by
 * Repeat…, and that by the Console tab. A control that was seen and never pressed fails the test.
 */
import { errors } from '@playwright/test';
import { benchOf } from './support/bench-inputs';
import { expect, test } from './support/fixture';

/** Between them, these have every view and every kind of control. */
const MODELS = [200, 100, 73];
/** Text with which a stray Enter would send something. */
const LOADED = { 'Device command': 'SK0', 'RS232 text': 'RD', 'Script text': 'SK0\nask "Lit?"' };
const COMMAND_FIELD = /input: (Device command|RS# text)$/;
/** These would take away the earlier runs or the saved commands, which have controls of their own. */
const DELETES = /: (Delete|Keep logs)/;
/** Another option of a list may hide the controls beside it. */
const GOES_LAST = new RegExp(` select: |${DELETES.source}`);
/** How many presses may lead to a control, and how many routes are tried after its earliest. */
const [LONGEST_ROUTE, MOST_OTHER_ROUTES] = [8, 3];
/** A walk that misses one of these has stopped finding controls. */
const LANDMARKS = [
  ...['Send ADU', 'Send anyway', 'Interval', 'K#', 'Pulse time', 'Name of K#'],
  ...['Send in Order', 'Run', 'Start Test', 'Stream On', 'Stop All'],
];
/** This many say enough, and the walk ends. */
const MOST_STRAYS = 8;
const PATIENCE = { timeout: 4000 };
/** Before a control is blamed, it is tried again with this long for the press itself to act. */
const SLOW_PRESS_MS = 1500;

/** Runs in the page, and leaves the steps of the walk there as `window.walk`. */
function installWalk(loaded) {
  const CONTROLS =
    'button, input, select, textarea, summary, a[href], [contenteditable=true], [tabindex]';
  const { adu } = window;
  let state;
  adu.on.state((latest) => (state = latest));

  /** Without digits, the arrow of a fold, or the commands and scans that name what is saved or repeated. */
  const nameOf = (element) =>
    (element?.ariaLabel ?? element?.labels?.[0]?.textContent ?? element?.textContent ?? '')
      .replace(/\s+/g, ' ')
      .replace('000100', '')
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
      element.matches('button[tabindex="-1"]:not([role]), td > button') ||
      /^[■✓✗!]/.test(nameOf(element));
    // A fold's heading ends with the age of its readings, and an activity's Stop with its name.
    const endsInData = role === 'summary' || /^Stop (?!All)/.test(nameOf(element));
    const name = endsInData ? nameOf(element).split(' ')[0] : nameOf(element);
    return `${place} ${role}: ${isData ? '' : name}`;
  }

  /** Marks each usable control with its key, and gives the keys, if that model is showing. */
  async function look(productId) {
    // Requests keep their order, so those of the last press have arrived once this is answered.
    await adu.publishState({});
    // The page answers some changes with a request of its own, such as for help with a command.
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
    await adu.saveCommand({ name: '', message: { pipe: 'device', text: 'SK0', unchecked: false } });
  }

  /** The barcode that is most likely to do harm where the focus is. */
  function aimScan() {
    const element = document.activeElement;
    const about = { stops: element.matches('[data-stops]:not([role])') };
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
  test.setTimeout(600_000);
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

  /** For each control's key, the presses that have brought it up, the earliest first. */
  const routes = new Map();
  const pending = [];
  /** The trials whose control could not be reached. Each is made if that shows again. */
  const waiting = [];
  const strays = [];
  let productId;
  let showing = [];
  const controlOf = (key) => page.locator(`[data-walk=${JSON.stringify(key)}]`);
  const editor = page.locator('[aria-label="Script text"]:read-write');
  const clear = (key) => controlOf(key).clear(PATIENCE);
  const pressEnter = (key) => controlOf(key).press('Enter', PATIENCE);

  async function click(key) {
    // The middle of a long script is scrolled out of sight.
    const position = / (textbox|div): /.test(key) ? { x: 30, y: 8 } : undefined;
    await controlOf(key).click({ ...PATIENCE, position });
    // A button that came under the pointer would take no click for half a second.
    await page.mouse.move(0, 0);
  }

  async function paste(key) {
    await controlOf(key).evaluate((field) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', 'SK0\nSK1');
      field.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    });
  }

  async function runAndEdit(key) {
    await pressEnter(key);
    await ui.button('Yes').waitFor(PATIENCE);
    await inPage('lookAndStop');
    await editor.fill('SK1', PATIENCE);
    await ui.button('Show Result').waitFor(PATIENCE);
  }

  /** Takes a step in the page, and notes the controls that `via` has brought up. */
  async function step(name, via?) {
    const before = showing;
    showing = await inPage(name, productId);
    const news = showing.filter((key) => !routes.has(key));
    for (const key of news) routes.set(key, []);
    for (const key of showing.filter((key) => via && key !== via.key && !before.includes(key))) {
      const known = routes.get(key);
      if (!known.some((route) => route.key === via.key)) known.push(via);
    }
    // The newest go first, while what brought them up still holds.
    const trialsOf = (keys) =>
      keys.flatMap((key) => [holdEnter, clickAndScan].map((press) => ({ key, press })));
    pending.unshift(...trialsOf(news.filter((key) => !GOES_LAST.test(key))));
    pending.push(...trialsOf(news.filter((key) => GOES_LAST.test(key))));
  }

  async function prepare(via?) {
    await step('prepare', via);
    if (!showing.some((key) => key.endsWith(': Script text'))) return;
    const [text] = await editor.allInnerTexts();
    if (text === undefined || text === LOADED['Script text']) return;
    await editor.fill(LOADED['Script text']);
    await step('look', via);
  }

  /** Lets a press run its course, and gives what it sent. */
  async function finishPress(via, pauseMs) {
    if (pauseMs) await page.waitForTimeout(pauseMs);
    await step('lookAndStop', via);
    return bench.received();
  }

  async function holdEnter(key, pauseMs) {
    await controlOf(key).focus(PATIENCE);
    await bench.keyDown('Enter');
    await finishPress({ key, press: pressEnter }, pauseMs);
    await bench.keepHolding('Enter');
    return finishPress({ key, press: pressEnter }, pauseMs);
  }

  async function clickAndScan(key, pauseMs?) {
    await click(key);
    const meant = await finishPress({ key, press: click }, pauseMs);
    const { stops, code } = await inPage('aimScan');
    await bench.scan(code);
    const sent = await finishPress({ key, press: clickAndScan }, pauseMs);
    // A command field that was clicked sends what is typed into it, and any press will do to stop.
    const allowed = COMMAND_FIELD.test(key) ? [code, ''] : stops ? meant : [];
    return sent.filter((text) => !allowed.includes(text.trim()));
  }

  /** Brings a control up by one route, and that route's own control by its earliest. */
  async function reach(key, via, depth = 0) {
    if (showing.includes(key)) return true;
    if (!via || depth > LONGEST_ROUTE) return false;
    if (!(await reach(via.key, routes.get(via.key)[0], depth + 1))) return false;
    await via.press(via.key);
    for (let tries = 0; tries < 12 && !showing.includes(key); tries++) {
      await page.waitForTimeout(tries * 10);
      await step('look', via);
    }
    return showing.includes(key);
  }

  async function follow(via) {
    await reach(via.key, routes.get(via.key)[0]);
    await via.press(via.key);
    await step('look', via);
  }

  async function reload() {
    await inPage('reset');
    await page.reload();
    await page.evaluate(installWalk, LOADED);
    await expect(ui.field('Device command')).toBeVisible();
    await prepare();
  }

  /** Gives what the trial sent unmeant, or nothing if no route leads to its control. */
  async function attempt({ key, press, pauseMs }) {
    const known = routes.get(key);
    const nearest = known.find((via) => showing.includes(via.key)) ?? known[0];
    const tries = [nearest, known[0], ...known.slice(1).slice(-MOST_OTHER_ROUTES)];
    for (const via of tries) {
      try {
        if (await reach(key, via)) return await press(key, pauseMs);
      } catch (error) {
        if (!(error instanceof errors.TimeoutError)) throw error;
      }
      // An earlier press may have left something in the way.
      await reload();
    }
  }

  function takeTrial() {
    const isShowing = ({ key }) => showing.includes(key);
    const again = waiting.findIndex((trial) => isShowing(trial) && !trial.hasWaited);
    if (again >= 0) return { ...waiting.splice(again, 1)[0], hasWaited: true };
    // What is showing already comes first, which saves finding the way back to it.
    const next = pending.findIndex((trial) => isShowing(trial) && !DELETES.test(trial.key));
    return pending.splice(Math.max(next, 0), 1)[0];
  }

  for (productId of MODELS) {
    await reload();
    const field = showing.find((key) => COMMAND_FIELD.test(key));
    // No single press brings up the suggested commands, the pasted lines or Show Result.
    await follow({ key: field, press: clear });
    if (productId === MODELS[0]) await follow({ key: field, press: paste });
    // A view may be slow to load, and a tab that has been walked shows other controls for this model.
    for (const tab of await page.getByRole('tab').all()) {
      const key = await tab.getAttribute('data-walk');
      await tab.click();
      await expect(page.getByRole('tabpanel').locator('button, select').first()).toBeVisible();
      await prepare({ key, press: click });
    }
    if (productId === MODELS[0]) await follow({ key: 'Script button: Run', press: runAndEdit });
    for (let trial; strays.length < MOST_STRAYS && (trial = takeTrial());) {
      const { key, press, pauseMs } = trial;
      const sent = await attempt(trial);
      if (!sent) waiting.push(trial);
      else if (sent.length > 0 && !pauseMs) pending.unshift({ key, press, pauseMs: SLOW_PRESS_MS });
      else if (sent.length > 0) strays.push(`${key}, ${press.name}: ${sent.join(' ')}`);
      await prepare(sent && { key, press: press === holdEnter ? pressEnter : press });
    }
  }

  expect(strays).toEqual([]);
  const missed = waiting.map(({ key, press }) => `${key}, ${press.name}`);
  expect(missed, 'These were seen, but not reached again.').toEqual([]);
  expect([...routes.keys()].map((key) => key.split(': ').at(-1))).toEqual(
    expect.arrayContaining(LANDMARKS),
  );
});
