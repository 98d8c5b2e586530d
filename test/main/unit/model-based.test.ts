// Random work and faults on two open units, with all their activities and endings. The protocol has no tags,
// so two things cannot be told from an answer and are left out: well-formed data that comes unasked
// while one is due, and a reply that is over one more timeout late or that outlives a reopening.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Repeat } from '../../../main/activities/repeat';
import { ScriptRun } from '../../../main/run/script-run';
import { handleOn } from '../../../main/library/handle';
import { RejectionGate } from '../../../main/library/rejection-gate';
import { deviceRequest, rs232Request } from '../../../main/protocol/request';
import { SimulatedBus } from '../../../main/simulator/bus';
import { OpenUnits } from '../../../main/unit/open-units';
import { Workspace } from '../../../main/workspace/workspace';
import { finish, pass, useFakeClock } from '../../support/clock';
import { noSettings } from '../../support/no-settings';
import { DEVICE } from '../connection/bench';
import { compileScript } from '../../support/compile';
import { Guarantees } from './guarantees';
import { Referee } from './referee';

const STEPS = 10_000;
const TIMEOUT_MS = 400;

useFakeClock();

class World {
  readonly bus = new SimulatedBus();
  readonly referee = new Referee(TIMEOUT_MS);
  readonly workspaces = new Map();
  readonly guarantees = new Guarantees(
    this.referee,
    (serial) => [...this.workspaces].find(([open]) => open.info.serial === serial)[1].log,
  );
  readonly units = new OpenUnits(this.bus, new SimulatedBus(), {
    unitOptions: () => ({ timeoutMs: () => TIMEOUT_MS }),
    autoReconnect: () => true,
    created: (open) => this.workspaces.set(open, new Workspace(open, noSettings(), () => {})),
    changed() {},
    failed() {},
  });
  readonly places = ['A00222', 'B00099'].map((serial) => ({ serial }));
  stranger;

  plug(serial) {
    const unit = this.bus.plug(200, serial);
    this.referee.watch(unit);
    this.guarantees.watch(unit);
    return unit;
  }

  async open(place) {
    place.unit ??= this.plug(place.serial);
    place.open = await finish(this.units.open({ by: 'serial', text: place.serial }));
  }

  ask({ unit, open }, request, origin = 'user') {
    this.referee.follow(unit, request, () => open.send(request, origin));
  }

  /** Makes a program's calls in one go, and gives its handle. */
  call({ unit, open }, texts) {
    const handle = handleOn(open, new RejectionGate());
    this.guarantees.onAsk = (request, send) => this.referee.follow(unit, request, send);
    for (const text of texts) {
      (text === 'hush' ? handle.rs232(text) : handle.send(text)).catch(() => {});
    }
    this.guarantees.onAsk = undefined;
    open.off('note', open.listeners('note').at(-1));
    return handle;
  }

  /** Starts work that sends these requests, unless the unit is not open or has enough to do. */
  start({ unit, open }, work, requests = []) {
    if (open.status !== 'open' || open.activities.length > 3) return;
    const activity = open.start(work);
    this.referee.permit(unit, requests, activity.ended);
    return activity;
  }

  runScript(place, n) {
    const body = ['SK0', `wait ${n % 300} ms`, 'MK6', n % 5 ? 'PK' : 'PK = 1', 'RK1'];
    const cleanup = ['RK0', `wait ${n % 7 ? 20 : 900} ms`, 'SK3', 'rs232 "off"', 'RK3'];
    const text = [`repeat ${1 + (n % 9)}`, ...body, 'end', 'finally', ...cleanup].join('\n');
    const { script } = compileScript(text, place.open.model);
    const requests = script.steps.flatMap(({ task }) => task.request ?? []);
    const activity = this.start(place, new ScriptRun(script), requests);
    if (activity) this.referee.followCleanUp(script, activity, this.workspaces.get(place.open).log);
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

const device = ({ open }, text) => deviceRequest(open.model, text);
const anyActivity = ({ open }, n) => open.activities[n % open.activities.length];

const CALLS = ['SK0', 'RK0', 'hush', 'RE1', 'SK1', 'RK1', 'MK3'];
const callsOf = (n) => [...n.toString(CALLS.length)].slice(-4).map((digit) => CALLS[digit]);

/** Each step has a weight, and is given the world, one unit's place in it, and a random number. */
const STEP_KINDS = {
  query: [30, (world, place, n) => world.ask(place, device(place, `RE${n % 4}`))],
  poll: [10, (world, place, n) => world.ask(place, device(place, `RE${n % 4}`), 'poll')],
  switch: [12, (world, place, n) => world.ask(place, device(place, `MK${n % 16}`))],
  typed: [
    16,
    (world, place, n) => world.ask(place, device(place, `${'SR'[n % 2]}K${(n >> 1) % 4}`)),
  ],
  panel: [
    6,
    (world, place, n) => world.ask(place, device(place, `${'SR'[n % 2]}K${(n >> 1) % 4}`), 'panel'),
  ],
  silentDevice: [
    5,
    (world, place) => world.ask(place, rs232Request(place.open.model, 'hush', 'CR')),
  ],
  library: [4, (world, place, n) => world.call(place, callsOf(n))],
  libraryEnds: [
    1,
    async (world, place, n) => {
      const { unit, open } = place;
      const handle = world.call(place, callsOf(n));
      const closing = world.referee.followAllOff(unit, open, () => handle.close({ allOff: true }));
      handle.send('SK2').catch(() => {});
      if ((await finish(closing)) === 'confirmed') expect(unit.board.relays).toBe(0);
      await world.afterClosing([place]);
      await world.open(place);
    },
  ],
  rs232: [
    10,
    (world, place, n) =>
      world.ask(place, rs232Request(place.open.model, `${n}`.padEnd(n % 40, '.'), 'CR')),
  ],
  live: [
    1,
    ({ referee, workspaces }, { unit, open }) => {
      if (open.status !== 'open') return;
      workspaces.get(open).panel.setLive({ isOn: true, intervalMs: 1000 });
      referee.polled.add(unit);
    },
  ],
  script: [8, (world, place, n) => world.runScript(place, n)],
  repeat: [
    3,
    (world, place, n) => {
      const request = device(place, `SK${n % 4}`);
      world.start(place, new Repeat(request, 50 + (n % 300)), [request]);
    },
  ],
  stop: [3, (world, place, n) => anyActivity(place, n)?.stop('Stop.')],
  giveUp: [2, (world, place, n) => anyActivity(place, n)?.cutShort('Given up.')],
  allOff: [3, ({ referee }, { unit, open }) => void referee.followAllOff(unit, open)],
  stopAll: [
    1,
    ({ referee, places }) => places.forEach(({ unit, open }) => referee.followAllOff(unit, open)),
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
      await finish(Promise.all([place.open.close(), place.open.close()]));
      await world.afterClosing([place]);
      place.unit?.send(DEVICE, '65535');
      await world.open(place);
    },
  ],
  sleep: [
    1,
    async (world) => {
      await finish(world.units.suspend());
      await world.afterClosing(world.places);
      await finish(world.units.resume());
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
    const { units, referee, places } = world;
    units.attached.watch();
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
    const expected = places.map(({ serial }) => ({ status: 'open', info: { serial } }));
    expect(units.all).toMatchObject(expected);
    await finish(units.shutDown());
    await world.afterClosing(places);
    expect([referee.violations, vi.getTimerCount()]).toEqual([[], 0]);

    // Every ending was reached often, and no other.
    const { tally } = referee;
    expect(Object.keys(tally).sort()).toEqual([
      'cancelled',
      'confirmed',
      'done',
      'dropped',
      'finally cut',
      'finally ran',
      'finally withheld',
      'lost',
      'not-open',
      'opened at once',
      'reply',
      'silence',
      'unconfirmed',
      'unswitchable',
    ]);
    expect(Math.min(...Object.values(tally))).toBeGreaterThan(25);
  },
  120_000,
);
