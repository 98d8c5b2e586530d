// What the app expects of a unit, wherever it is. It uses node:assert and no test runner, since the
// guest has another runner than the host.
import assert from 'node:assert/strict';
import { MODELS } from './models';
import { Probe } from './probe';
import { simulatorChecks } from './simulator-checks';

/** Each level allows more than the one before it. Only a simulated unit can be given `all`. */
export type Access = 'read' | 'switch relays' | 'all';

export const accessFrom = (env): Access =>
  env.ADU_TEST_SWITCH_RELAYS === '1' ? 'switch relays' : 'read';

function* readingChecks(productId, { reads = {} }) {
  yield [
    'is listed once, with its model and serial number',
    async ({ transport, serial }) => {
      const listed = (await transport.list()).filter((unit) => unit.serial === serial);
      assert.deepEqual(
        listed.map((unit) => unit.productId),
        [productId],
      );
    },
  ];
  yield [
    'closes and opens again, and is sent nothing',
    async (probe) => {
      await probe.close();
      await probe.open();
      await probe.close();
      assert.deepEqual([probe.written, probe.losses], [[], []]);
    },
  ];

  const queries = Object.entries(reads);
  if (queries.length === 0) return;
  yield [
    'answers each query in its documented shape, in either letter case',
    async (probe) => {
      for (const [query, shape] of queries) {
        assert.match(await probe.ask(query), shape);
        assert.match(await probe.ask(query.toLowerCase()), shape);
      }
    },
  ];
  yield [
    'answers 100 queued queries, each once',
    async (probe) => {
      const queued = Array.from({ length: 100 }, (_, i) => queries[i % queries.length]);
      const replies = await Promise.all(queued.map(([query]) => probe.ask(query)));
      queued.forEach(([, shape], i) => assert.match(replies[i], shape));
      assert.equal(probe.written.length, 100);
      assert.deepEqual(
        ['late', 'misfit', 'unasked'].flatMap((kind) => probe.heard(kind)),
        [],
      );
    },
  ];
  yield [
    'is silent when asked for a relay that it lacks, then answers again',
    async (probe) => {
      assert.equal((await probe.send('RPK9')).kind, 'silence');
      assert.match(await probe.ask('RPK0'), reads.RPK0);
    },
  ];
}

function* relayChecks({ relays = 0 }) {
  const readAll = (probe) =>
    Promise.all(Array.from({ length: relays }, (_, n) => probe.ask(`RPK${n}`)));

  for (let n = 0; n < relays; n++) {
    yield [
      `switches K${n} alone, keeps it so while closed, and switches it back`,
      async (probe) => {
        const before = await readAll(probe);
        const [change, changed, undo] = before[n] === '0' ? ['SK', '1', 'RK'] : ['RK', '0', 'SK'];
        try {
          await probe.ask(change + n);
          await probe.close();
          await probe.open();
          assert.deepEqual(await readAll(probe), before.with(n, changed));
        } finally {
          await probe.ask(undo + n);
        }
        assert.deepEqual(await readAll(probe), before);
      },
    ];
  }
}

/**
 * The checks that fit a model and that `access` allows. Each is run on a subject: the `transport`
 * and `serial` of a unit, any connection `options`, and the `simulated` unit if it is one.
 */
export function contractOf(productId, access: Access) {
  const model = MODELS[productId] ?? {};
  const checks = [
    ...readingChecks(productId, model),
    ...(access === 'read' ? [] : relayChecks(model)),
    ...(access === 'all' ? simulatorChecks(model) : []),
  ];
  return checks.map(([name, check]) => ({
    name,
    async run({ transport, serial, options, simulated }) {
      const probe = await new Probe(transport, serial, options).open();
      try {
        await check(probe, simulated);
      } finally {
        await probe.close();
      }
    },
  }));
}
