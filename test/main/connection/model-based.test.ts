// Random work and faults on two open units, through the whole workbench. The protocol has no tags,
// so two things cannot be told from an answer and are left out: well-formed data that comes unasked
// while one is due, and a reply that is over one more timeout late or that outlives a reopening.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { deviceRequest, rs232Request } from '../../../main/protocol/request';
import { SimulatedBus } from '../../../main/simulator/bus';
import { Workbench } from '../../../main/workbench/workbench';
import { finish, pass, useFakeClock } from '../../support/clock';
import { DEVICE } from './bench';
import { Referee } from './referee';

const STEPS = 10_000;
const TIMEOUT_MS = 400;

useFakeClock();

class World {
  readonly bus = new SimulatedBus();
  readonly referee = new Referee(TIMEOUT_MS);
  readonly workbench = new Workbench(this.bus, {
    timeoutMs: () => TIMEOUT_MS,
    autoReconnect: () => true,
    changed() {},
    failed() {},
  });
  readonly places = ['A00222', 'B00099'].map((serial) => ({ serial }));
  stranger;

  plug(serial) {
    const unit = this.bus.plug(200, serial);
    this.referee.watch(unit);
    return unit;
  }

  async open(place) {
    place.unit ??= this.plug(place.serial);
    place.session = await finish(this.workbench.open({ by: 'serial', text: place.serial }));
  }

  ask({ unit, session }, request, origin = 'user', signal?) {
    this.referee.follow(unit, request, () => session.exchange(request, origin, signal));
  }

  /** Waits for all that was asked, which must end. */
  drain() {
    return finish(this.referee.allEnded());
  }

  /** Ends Live in the referee's eyes, and lets delayed replies reach the units' outboxes. */
  async afterClosing(places) {
    for (const { unit } of places) this.referee.polled.delete(unit);
    await pass(2 * TIMEOUT_MS);
  }
}

const device = ({ session }, text) => deviceRequest(session.model, text);

/** Each step has a weight, and is given the world, one unit's place in it, and a random number. */
const STEP_KINDS = {
  query: [30, (world, place, n) => world.ask(place, device(place, `RE${n % 4}`))],
  poll: [10, (world, place, n) => world.ask(place, device(place, `RE${n % 4}`), 'poll')],
  switch: [12, (world, place, n) => world.ask(place, device(place, `MK${n % 16}`))],
  rs232: [
    10,
    (world, place, n) =>
      world.ask(place, rs232Request(place.session.model, `${n}`.padEnd(n % 40, '.'), 'CR')),
  ],
  withdraw: [
    2,
    (world, place) => {
      const control = new AbortController();
      world.ask(place, device(place, 'SK0'), 'script', control.signal);
      control.abort();
    },
  ],
  live: [
    1,
    ({ referee }, { unit, session }) => {
      if (session.status !== 'open') return;
      session.panel.setLive({ isOn: true, intervalMs: 1000 });
      referee.polled.add(unit);
    },
  ],
  wait: [10, (world, place, n) => pass(n % 600)],
  drain: [4, (world) => world.drain()],

  recover: [
    6,
    (world, { unit }) => unit && Object.assign(unit, { isMute: false, replyDelayMs: 0 }),
  ],
  mute: [1, (world, { unit }) => unit && (unit.isMute = true)],
  delay: [4, (world, { unit }, n) => unit && (unit.replyDelayMs = n % (1.7 * TIMEOUT_MS))],
  wrongShape: [2, (world, { unit }) => unit?.send(DEVICE, 'X?')],
  unknownId: [2, (world, { unit }, n) => unit?.send(4 + (n % 252), '00000')],
  unasked: [
    1,
    async (world, { unit }) => {
      await world.drain();
      await pass(TIMEOUT_MS);
      unit?.sendRs232('nobody asked for this\r');
      await pass(150);
    },
  ],

  unplug: [
    1,
    async (world, place) => {
      if (place.unit) world.bus.unplug(place.unit);
      place.unit = undefined;
      // Another unit of the same model takes the lowest free port, which is often the one just left.
      if (world.stranger) world.bus.unplug(world.stranger);
      world.stranger = world.plug('Z99999');
    },
  ],
  replug: [6, (world, place) => (place.unit ??= world.plug(place.serial))],
  reopen: [
    1,
    async (world, place) => {
      await finish(world.workbench.close(place.session));
      await world.afterClosing([place]);
      place.unit?.send(DEVICE, '65535');
      await world.open(place);
    },
  ],
  sleep: [
    1,
    async (world) => {
      await finish(world.workbench.suspend());
      await world.afterClosing(world.places);
      await finish(world.workbench.resume());
    },
  ],
};

const step = fc.record({
  kind: fc.constantFrom(
    ...Object.entries(STEP_KINDS).flatMap(([kind, [weight]]) => Array(weight).fill(kind)),
  ),
  place: fc.nat(1),
  n: fc.nat(1_000_000),
});

test.each([1, 2])(
  `${STEPS} operations and faults from the seed %i`,
  async (seed) => {
    const world = new World();
    const { workbench, referee, places } = world;
    workbench.start();
    for (const place of places) await world.open(place);

    for (const [i, { kind, place, n }] of fc
      .sample(step, { seed, numRuns: STEPS, unbiased: true })
      .entries()) {
      await STEP_KINDS[kind][1](world, places[place], n);
      await pass(n % 20);
      expect(referee.violations, `step ${i}, ${kind}`).toEqual([]);
    }

    for (const place of places) place.unit ??= world.plug(place.serial);
    await world.drain();
    await pass(3000);
    const expected = places.map(({ serial }) => ({ status: 'open', unit: { serial } }));
    expect(workbench.sessions).toMatchObject(expected);
    await finish(workbench.shutDown());
    await world.afterClosing(places);
    expect([referee.violations, vi.getTimerCount()]).toEqual([[], 0]);

    // Every ending was reached often, and no other.
    const { tally } = referee;
    expect(Object.keys(tally).sort()).toEqual([
      'cancelled',
      'done',
      'lost',
      'not-open',
      'reply',
      'silence',
    ]);
    expect(Math.min(...Object.values(tally))).toBeGreaterThan(50);
  },
  120_000,
);
