import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { showOpenUnit } from './window';

test('a question is answered from any view, and its failure shows as the run goes', async () => {
  const { app, dispatch, press, textOf, type, system, folder } = await showOpenUnit();
  const [{ unit, log }] = app.workspaces;
  await dispatch('keepRecords', { isOn: true });
  const markSeen = vi.spyOn(app.records, 'markSeen');
  await dispatch('editScript', { text: 'repeat 2\nask "Is it <lit>?"\nend' });
  await dispatch('setKeepGoing', { isOn: true });
  await dispatch('controlScript', { unitId: unit.id, command: 'run' });
  await expect.poll(textOf('group', /^Question/)).toContain('Is it <lit>?');
  await press('No');
  await expect.poll(textOf('option', /A00222/)).toContain('1 failed');
  expect(textOf('region', 'Running')()).toContain('1 failed');
  const logged = log.entries().map(({ meaning }) => meaning);
  expect(logged).toContainEqual(expect.stringMatching(/^Line 2 failed in round 1: /));

  await press('Script', 'tab');
  await expect.poll(textOf('region', 'Failures')).toMatch(/2 ?1 ?\d\d:\d\d:\d\d.\d+ ?No/);
  await press('Yes');
  await expect.poll(textOf('alert')).toContain('Failed in round 1 of 2');
  expect(markSeen).not.toHaveBeenCalled();

  await press('Operator and note');
  expect(markSeen).toHaveBeenCalledOnce();
  await type('Operator', 'Bench 2');
  await type('Note', 'Lot 7');
  const file = path.join(folder, 'a.html');
  system.askWhereToSave.mockResolvedValue(file);
  await press('Save Report');
  await expect.poll(() => fs.readFileSync(file, 'utf8')).toMatch(/Bench 2.*Lot 7.*1 passed, 1 f/s);
});

test('the latest run and a kept one are the same view, with the first failures first', async () => {
  const { app, dispatch, press, textOf } = await showOpenUnit();
  const [{ unit }] = app.workspaces;
  await dispatch('keepRecords', { isOn: true });
  await dispatch('editScript', { text: 'RPK0 = 1\nRPK1 = 1' });
  await dispatch('setKeepGoing', { isOn: true });
  await dispatch('controlScript', { unitId: unit.id, command: 'run' });
  await press('Script', 'tab');
  const expectResult = async () => {
    await expect.poll(textOf('alert')).toMatch(/^Failed Expected 1, got 0 .*K0 open.* \(line 1\)$/);
    expect(textOf('region', 'Result')()).toContain('0 of 2 checks passed');
    await press('Failures (2)');
    await expect.poll(textOf('region', 'Failures')).toMatch(/K0 open.*K1 open/);
  };
  await expectResult();
  await press('Earlier Runs');
  await press(/Failed/);
  await expectResult();
});

test('a double click or a held key answers one question, and not the next', async () => {
  const { app, dispatch, find, press, textOf, user } = await showOpenUnit();
  const [{ unit, latestRun }] = app.workspaces;
  await dispatch('editScript', { text: 'ask "First?"\nask "Second?"' });
  await dispatch('controlScript', { unitId: unit.id, command: 'run' });
  const yes = await find('button', 'Yes');
  yes.focus();
  await user.keyboard('{Enter>}');
  await expect.poll(textOf('group', /^Question/)).toContain('Second?');
  await user.keyboard('{Enter>2/}');
  yes.dispatchEvent(new MouseEvent('click', { bubbles: true, detail: 2 }));
  await press('No');
  await expect
    .poll(() => latestRun.result?.summary)
    .toContain('“Second?”, the operator answered No');
});
