// Random devices and scripts. Step n alone uses Kn, PAn and the texts Qn and Xn, so the unit's own
// history shows which step each command came from.
//
// Left out is only what docs/protocol.md lists under "What stays ambiguous". Each place is marked.
import fc from 'fast-check';
import { SUBJECTS, weighted } from './replies';

export const TIMEOUT_MS = 200;
export const NEVER = Infinity;

const ms = (min, max) => fc.integer({ min, max });
const sometimes = (arbitrary, otherwise?) => weighted([4, fc.constant(otherwise)], [1, arbitrary]);

/** Ambiguous: a reply that is more than two timeouts late. The rest is for its way to the host. */
const LATEST_MS = 2 * TIMEOUT_MS - 60;
const delayMs = weighted([5, ms(0, 30)], [3, ms(30, LATEST_MS)], [1, fc.constant(NEVER)]);
const withinMs = weighted([3, ms(20, 400)], [1, ms(400, 1200)]);

/** An instrument gives one answer until `changesAt`, and then another. */
function question({ check, line }) {
  const answer = weighted([3, fc.tuple(line)], [1, fc.array(line, { minLength: 2, maxLength: 3 })]);
  return { check, answers: fc.tuple(answer, answer), changesAt: ms(0, 900), delayMs };
}
const step = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields });
const input = { level: fc.constantFrom(1, 1, 0), risesAt: ms(-300, 700), highMs: ms(20, 1500) };

const deviceSteps = [
  [2, step('input', input)],
  [4, step('input', { ...input, withinMs })],
  [1, step('close', {})],
  [2, step('raw', { delayMs })],
  [2, step('wait', { ms: weighted([4, ms(1, 300)], [1, ms(900, 1200)]) })],
  [2, step('pulse', { ms: weighted([1, ms(10, 300)], [1, ms(950, 1500)]) })],
];
const script = (...steps) =>
  fc.array(weighted(...steps, ...deviceSteps), { minLength: 1, maxLength: 4 });

const questions = SUBJECTS.map(question);
const answering = fc.record({
  echoes: fc.boolean(),
  prompts: sometimes(fc.constant(true)),
  steps: script(
    ...questions.map((fields) => [2, step('ask', fields)]),
    ...questions.map((fields) => [1, step('ask', { ...fields, withinMs })]),
    ...questions.map((fields) => [1, step('ask', { ...fields, check: fc.constant(undefined) })]),
  ),
});

/** Where a reply is most likely to be taken for another's: around a `wait until`, which cannot wait. */
function outOfStep(first, kind, fields) {
  const late = { delayMs: ms(40, LATEST_MS) };
  const until = step(kind, { ...fields, withinMs: ms(100, 1200) });
  const steps = fc.tuple(
    step(first, { ...fields, ...late, check: fc.constant(undefined) }),
    until,
    fc.oneof(until, step(kind, fields)),
    step(kind, fields),
  );
  return fc.record({ steps });
}
const confusing = fc.oneof(
  outOfStep('raw', 'input', input),
  fc.oneof(...questions.map((fields) => outOfStep('ask', 'ask', fields))),
);

/** It answers nothing, and sends each line in two parts. */
const streaming = SUBJECTS.map(({ check, line }) =>
  fc.record({
    stream: fc.record({
      lines: fc.array(line, { minLength: 1, maxLength: 4 }),
      everyMs: fc.constantFrom(50, 70, 150, 330),
      splitAt: ms(1, 6),
    }),
    steps: script(
      [8, step('listen', { check })],
      [4, step('listen', { check, withinMs })],
      [1, step('ask', { check, delayMs: fc.constant(NEVER) })],
    ),
  }),
);

const conditions = fc.record({
  keepsGoing: fc.boolean(),
  startsAt: ms(400, 470),
  finallyAt: sometimes(ms(1, 3)),
  watchdog: fc.constantFrom(undefined, undefined, 'script', 'hand'),
  unitDelayMs: sometimes(ms(1, LATEST_MS), 0),
  mishap: sometimes(
    fc.record({ kind: fc.constantFrom('stop', 'allOff', 'unplug', 'mute'), at: ms(0, 800) }),
  ),
});

function withoutAmbiguity(step, next, { echoes, stream }) {
  // Ambiguous: a device that talks by itself now and then.
  if (step.kind === 'ask' && stream?.everyMs > 100) return { ...step, kind: 'listen' };
  if (step.delayMs === NEVER) return step;
  // Ambiguous: a line that comes after the gap.
  if (step.kind === 'ask' && echoes) return { ...step, delayMs: step.delayMs % 80 };
  // Ambiguous: the reply to an unknown command that is no longer listened to, to keep a time.
  if (step.kind === 'raw' && next?.kind === 'wait') return { ...step, delayMs: 0 };
  return step;
}

function sourceOf({ kind, ms, level, check, withinMs }, n) {
  const source = {
    input: `RPA${n} = ${level}`,
    close: `SK${n}`,
    raw: `raw X${n}`,
    wait: `wait ${ms} ms`,
    pulse: `pulse K${n} ${ms} ms`,
    ask: `rs232 "Q${n}" ${check?.source ?? ''}`,
    listen: `rs232 listen ${check?.source}`,
  }[kind];
  return withinMs ? `wait until ${source} within ${withinMs} ms` : source;
}

export const trial = fc
  .tuple(weighted([3, answering], [1, confusing], [1, fc.oneof(...streaming)]), conditions)
  .map(([device, conditions]) => {
    const lines = conditions.watchdog === 'script' ? ['WD1'] : [];
    const steps = device.steps.map((raw, n, all) => {
      const step = withoutAmbiguity(raw, all[n + 1], device);
      if (n === conditions.finallyAt) lines.push('finally');
      return { ...step, line: lines.push(sourceOf(step, n)) };
    });
    return { ...device, ...conditions, steps, text: lines.join('\n') };
  });
