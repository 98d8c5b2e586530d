// Random devices and scripts. Step n alone uses Kn, input n and the texts Qn and Xn, so the unit's
// own history shows which step each command came from.
//
// Left out is only what docs/protocol.md lists under "What stays ambiguous". Each place is marked.
import fc from 'fast-check';
import { SUBJECTS, weighted } from './replies';

export const TIMEOUT_MS = 200;
export const NEVER = Infinity;

/** On an ADU100, input n is this query, with its full scale in volts. */
export const ANALOG = [
  ['RUN00', 2.5],
  ['RUN10', 2.5],
  ['RUN21', 10],
  ['RUN02', 0.625],
] as const;

export const levelAt = ({ risesAt, highMs }, sinceStart) =>
  Number(sinceStart >= risesAt && sinceStart < risesAt + highMs);

const ms = (min, max) => fc.integer({ min, max });
const sometimes = (arbitrary, otherwise?) => weighted([4, fc.constant(otherwise)], [1, arbitrary]);

/** Ambiguous: a reply that is more than two timeouts late. The rest is for its way to the host. */
const LATEST_MS = 2 * TIMEOUT_MS - 60;
const delayMs = weighted([5, ms(0, 30)], [3, ms(30, LATEST_MS)], [1, fc.constant(NEVER)]);
const withinMs = weighted([3, ms(20, 400)], [1, ms(400, 1200)]);

/** An instrument gives one answer until `changesAt`, and then another. */
function question({ check, line }) {
  const answer = weighted([3, fc.tuple(line)], [1, fc.array(line, { minLength: 2, maxLength: 3 })]);
  const [answers, isCounted] = [fc.tuple(answer, answer), sometimes(fc.constant(true))];
  return { check, answers, isCounted, changesAt: ms(0, 900), delayMs };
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

const shortWait = step('wait', { ms: ms(1, 200) });

/** Where an input is read while it is not known whether the RS232 step before it is over. */
const readingAhead = questions.map((fields) => {
  const brief = {
    ...input,
    risesAt: ms(-100, 400),
    highMs: weighted([1, ms(20, 300)], [1, input.highMs]),
  };
  const until = step('input', { ...brief, withinMs });
  const text = step('ask', {
    ...fields,
    check: weighted([2, fc.constant(undefined)], [1, fields.check]),
    isCounted: fc.boolean(),
  });
  const last = fc.oneof(until, step('close', {}), step('ask', fields));
  const steps = fc.oneof(
    fc.tuple(text, until, fc.oneof(until, shortWait), last),
    fc.tuple(text, shortWait, until, last),
  );
  return fc.record({ steps });
});

/** Where commands are listened to only until a wait is over, so that several replies are owed. */
const owing = fc.record({
  steps: fc.tuple(
    step('raw', { delayMs: ms(40, LATEST_MS) }),
    step('wait', { ms: ms(1, 60) }),
    fc.oneof(step('input', input), step('input', { ...input, withinMs })),
  ),
  repeat: fc.record({ from: fc.constant(0), length: fc.constant(2), count: ms(1, 3) }),
});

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
  finallyAt: weighted([2, fc.constant(undefined)], [1, ms(1, 3)]),
  repeat: sometimes(
    fc.record({
      from: ms(0, 2),
      length: ms(1, 3),
      count: ms(2, 3),
      everyMs: sometimes(ms(50, 500)),
    }),
  ),
  hasNames: sometimes(fc.constant(true)),
  isAnalog: sometimes(fc.constant(true)),
  typedAt: sometimes(ms(0, 600)),
  watchdog: fc.constantFrom(undefined, 'line', 'script', 'hand'),
  unitDelayMs: sometimes(ms(1, LATEST_MS), 0),
  mishap: sometimes(
    fc.record({ kind: fc.constantFrom('stop', 'allOff', 'unplug', 'mute'), at: ms(0, 800) }),
  ),
});

function withoutAmbiguity(step, { echoes, prompts, stream }) {
  if (step.kind !== 'ask') return step;
  // Ambiguous: a device that talks by itself now and then.
  if (stream?.everyMs > 100) return { ...step, kind: 'listen' };
  // Ambiguous: a line that comes after the gap.
  const delayMs = echoes && step.delayMs !== NEVER ? step.delayMs % 80 : step.delayMs;
  if (!step.isCounted || prompts) return { ...step, delayMs };
  // Ambiguous: lines beyond the number that was given.
  const answers = step.answers.map(([line]) => [line.text.trim() ? line : { text: 'OK' }]);
  return { ...step, delayMs, answers, lines: echoes ? 2 : 1 };
}

/** An analog input is at three quarters of its full scale when it is high, and else at one quarter. */
function checkOfInput({ level }, n, { hasNames, isAnalog }) {
  if (!isAnalog) return `${hasNames ? `Switch${n}` : `RPA${n}`} = ${level}`;
  const [[query, volts], sign] = [ANALOG[n], level ? '>' : '<'];
  return hasNames && n < 3 ? `Gauge${n} ${sign} 5 bar` : `${query} ${sign} ${volts / 2} V`;
}

function namesOf({ hasNames, isAnalog }) {
  if (!hasNames) return [];
  if (!isAnalog)
    return [0, 1, 2, 3].flatMap((n) => [`name Load${n} K${n}`, `name Switch${n} PA${n}`]);
  const gauge = ([query, volts], n) => `name Gauge${n} ${query} 0..${volts} V as 0..10 bar`;
  return ['name Load0 K0', ...ANALOG.slice(0, 3).map(gauge)];
}

function sourceOf(step, n, conditions) {
  const { kind, ms, check, lines, withinMs } = step;
  const source = {
    input: checkOfInput(step, n, conditions),
    close: conditions.hasNames ? `Load${n} on` : `SK${n}`,
    raw: `raw X${n}`,
    wait: `wait ${ms} ms`,
    pulse: `pulse ${conditions.hasNames ? 'Load' : 'K'}${n} ${ms} ms`,
    ask: `rs232 "Q${n}" ${lines ? `lines ${lines} ` : ''}${check?.source ?? ''}`,
    listen: `rs232 listen ${check?.source}`,
  }[kind];
  return withinMs ? `wait until ${source} within ${withinMs} ms` : source;
}

/** Writes the script, and lists its `turns`: each step as often as a full run comes to it. */
function written(trial) {
  const { repeat, finallyAt, isAnalog } = trial;
  const lines = [
    ...namesOf(trial),
    ...({ script: ['WD1'], line: ['watchdog 1 s'] }[trial.watchdog] ?? []),
  ];
  const [steps, turns] = [[], []];
  for (const [n, raw] of trial.steps.entries()) {
    const lacksRelay = isAnalog && n > 0 && (raw.kind === 'close' || raw.kind === 'pulse');
    const step = lacksRelay ? { kind: 'wait', ms: 50 } : withoutAmbiguity(raw, trial);
    if (n === finallyAt) lines.push('finally');
    if (n === repeat?.from) {
      lines.push(`repeat ${repeat.count}${repeat.everyMs ? ` every ${repeat.everyMs} ms` : ''}`);
    }
    steps.push({ ...step, n, line: lines.push(sourceOf(step, n, trial)) });
    turns.push({ step: steps[n], round: 0, everyMs: n === repeat?.from && repeat.everyMs });
    if (!(n >= repeat?.from)) continue;
    const end = Math.min(repeat.from + repeat.length, trial.steps.length);
    if (n + 1 !== (finallyAt > repeat.from ? Math.min(end, finallyAt) : end)) continue;
    lines.push('end');
    const first = turns.slice(repeat.from);
    for (let round = 1; round < repeat.count; round++) {
      turns.push(...first.map((turn) => ({ ...turn, round })));
    }
  }
  return { ...trial, steps, turns, text: lines.join('\n') };
}

const device = weighted(
  [6, answering],
  [2, confusing],
  [3, fc.oneof(...readingAhead)],
  [1, owing],
  [2, fc.oneof(...streaming)],
);

export const trial = fc
  .tuple(device, conditions)
  .map(([device, conditions]) => written({ ...conditions, ...device }));
