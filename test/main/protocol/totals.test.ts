import { expect, test } from 'vitest';
import { modelOf } from '../../../main/protocol/models';
import { Totals } from '../../../main/protocol/names/totals';
import { readAnswer } from '../../../main/protocol/reading';

test("a reply that may be another counter's adds no rollover", () => {
  const totals = new Totals();
  const reply = (text) => readAnswer(modelOf(200).commands.get('RE0').query, text, 0);
  totals.noteRead(reply('00900'));
  totals.noteRead({ ...reply('00003'), mayBeStray: true });
  expect(totals.of(reply('00950').readings[0])).toBe(950);
});
