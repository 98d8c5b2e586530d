import fs from 'node:fs';
import path from 'node:path';
import { redo, undo } from '@codemirror/commands';
import { EditorView } from '@codemirror/view';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { showOpenUnit } from './window';

async function showScript(text = '') {
  const window = await showOpenUnit();
  await window.dispatch('editScript', { text });
  await window.press('Script', 'tab');
  async function editor() {
    const view = EditorView.findFromDOM(await window.find('textbox', 'Script text'));
    await expect.poll(() => view.state.readOnly).toBe(false);
    return view;
  }
  const marks = () =>
    [...document.querySelectorAll('.cm-line')].map(({ dataset }) =>
      [dataset.mark, dataset.note].join(' ').trim(),
    );
  const held = () => window.app.script.current.text;
  return { ...window, editor, marks, held, view: await editor() };
}

test('after any edits, the main process holds the text that the editor shows', async () => {
  const { view, held } = await showScript('SK0\nRK0\n');
  const insert = fc.constantFrom('', 'x', '\n', '\r\n', 'ü😀');
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), insert), { minLength: 1, maxLength: 3 });
  for (const step of fc.sample(fc.oneof(edits, fc.constantFrom(undo, redo)), {
    seed: 12,
    numRuns: 60,
  })) {
    const { length } = view.state.doc;
    if (typeof step === 'function') step(view);
    else {
      const changes = step.map(([place, size, insert]) => {
        const from = place % (length + 1);
        return { from, to: Math.min(from + size, length), insert };
      });
      view.dispatch({ changes });
    }
    expect(held()).toBe(view.state.doc.toString());
  }
});

test('undo survives a change of unit', async () => {
  const { view, editor, held, dispatch, store } = await showScript('SK0');
  view.dispatch({ changes: { from: 3, insert: '\nRK0' } });
  const { value: unitId } = await dispatch('simulate', { productId: 218 });
  await expect.poll(() => store.unitId).toBe(unitId);
  await expect.poll(() => view.dom.isConnected).toBe(false);
  undo(await editor());
  expect(held()).toBe('SK0');
});

test('an error is marked on its line, moves with it, and goes when it is edited', async () => {
  const { view, marks } = await showScript('SK0\nSK4');
  const error = expect.stringMatching(/^error SK4 does not fit/);
  await expect.poll(marks).toEqual(['', error]);
  view.dispatch({ changes: { from: 0, insert: '\n' } });
  expect(marks()).toEqual(['', '', error]);
  view.dispatch({ changes: { from: 7, to: 8, insert: '3' } });
  expect(marks()).toEqual(['', '', '']);
});

test('with Keep going, each line shows its passes and failures until the text changes', async () => {
  const { view, press, marks } = await showScript('repeat 3\nRPK0 = 1\nRPK0 = 0\nend');
  await press('Keep going', 'checkbox');
  await press('Run');
  await expect
    .poll(() => marks().map((mark) => mark.split(':')[0]))
    .toEqual(['', 'failed 0 passed, 3 failed', 'passed 3 passed, 0 failed. Last', '']);
  view.dispatch({ changes: { from: 0, insert: 'SK0\n' } });
  expect(marks().join('')).toBe('');
});

test('a file that another editor changed is asked about, and undo brings the edits back', async () => {
  const { app, view, folder, press, find, held, unit, publisher } = await showScript();
  const file = path.join(folder, 'soak.adu');
  fs.writeFileSync(file, 'SK0');
  await app.script.open(file);
  publisher.now();
  await expect.poll(() => view.state.doc.toString()).toBe('SK0');
  view.dispatch({ changes: { from: 3, insert: ' ; mine' } });
  fs.writeFileSync(file, 'SK1');

  await press('Run');
  expect((await find('alert')).textContent).toContain('soak.adu was changed by another program');
  await press('Load the File');
  await expect.poll(() => view.state.doc.toString()).toBe('SK1');
  undo(view);
  expect([held(), unit.received]).toEqual(['SK0 ; mine', []]);
});

test('from Earlier Runs, the Run Script key shows the script and does not run it', async () => {
  const { store, press, find, editor } = await showScript('SK0');
  await press('Earlier Runs');
  await find('heading', 'Earlier runs');
  store.obey('script:run');
  await editor();
  expect(store.state.selected.run.revision).toBe(0);
});

test('while one unit runs a script, another edits and runs its own, and each shows its text', async () => {
  const { view, editor, press, find, marks, dispatch, store, unit, user } = await showScript(
    'RPK0 = 0\nwait 1 min\nfinally\nRK0',
  );
  await press('Run');
  await expect.poll(() => view.state.readOnly).toBe(true);
  const { value: unitId } = await dispatch('simulate', { productId: 218 });
  await expect.poll(() => view.dom.isConnected).toBe(false);
  const other = await editor();
  other.dispatch({ changes: { from: 0, to: other.state.doc.length, insert: 'RPK7 = 0' } });
  await press('Run');
  await expect
    .poll(() => store.state.selected)
    .toMatchObject({ id: unitId, run: { verdict: { kind: 'passed' } } });

  await user.click(await find('option', /A00222/));
  const own = await find('textbox', 'Script as it ran');
  expect(own.textContent).toContain('wait 1 min');
  await expect.poll(() => marks()[0]).toMatch(/^passed/);
  await press('Stop');
  await find('heading', 'Stopped');
  await press('Editor');
  expect((await editor()).state.doc.toString()).toBe('RPK7 = 0');
  expect(unit.received).toEqual(['RPK0', 'RK0']);
});
