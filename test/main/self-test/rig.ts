import { prepareTest } from '../../../main/self-test/prepare';
import { openRig, settled } from '../run/rig';

/** A simulated unit with a real one's timing, wired for the level. Needs the fake clock. */
export async function testRig(productId, level) {
  const rig = await openRig(productId, { pollMs: 8, timeoutMs: 500 });
  const { board } = rig.unit;
  board.isLoopedBack = level === 'loopback';

  /** Does as it is asked, and answers with what a meter would show. */
  function operate(question) {
    const relay = /K(\d)/.exec(question)?.[1];
    if (relay) return Boolean((board.contacts >> relay) & 1) === question.includes('closed');
    const [, port, n] = /Drive P([AB])(\d)/.exec(question) ?? [];
    const high = 'AB'.indexOf(port) * 4 + Number(n);
    for (const line of board.inputs.keys()) board.drive(line, line === high);
    return true;
  }

  async function begin(answer = operate) {
    const prepared = await settled(prepareTest(rig.open, level, rig.bus));
    const run = rig.start(prepared.text, prepared.begin());
    run.operator.on('question', ({ id, text }) => {
      const isYes = answer(text);
      setTimeout(() => run.operator.answer(id, isYes), 200);
    });
    return run;
  }
  const test = async (answer = operate) => settled((await begin(answer)).finished);
  return { ...rig, board, operate, begin, test };
}

/** The texts of the marks in a result's table that have this status, each after its row or title. */
export function marksOf({ channels }, status) {
  return [
    ...channels.rows.flatMap(({ relay, cells }) => cells.flat().map((mark) => [relay, mark])),
    ...channels.others.map(({ title, mark }) => [title, mark]),
  ].flatMap(([place, mark]) => (mark.status === status ? `${place} ${mark.text}`.trim() : []));
}
