import assert from 'node:assert/strict';
import { until } from './until';

const hex = (report) => Buffer.from(report).toString('hex');

/** The part of the contract that needs something wired to the unit, or that changes its settings. */
export function* simulatorChecks({ inputs, hasRs232, hasAnalog, hasStream }) {
  if (inputs) {
    yield [
      'reads its inputs, highest line first',
      async (probe, unit) => {
        unit.board.drive(2, true);
        assert.deepEqual([await probe.ask('RPA'), await probe.ask('PA')], ['0100', '04']);
      },
    ];
    yield [
      'clears a counter with RC, and not with RE',
      async (probe, unit) => {
        unit.board.inputs[inputs - 1].count = 23;
        const replies = ['RE', 'RC', 'RE'].map((verb) => probe.ask(verb + (inputs - 1)));
        assert.deepEqual(await Promise.all(replies), ['00023', '00023', '00000']);
      },
    ];
    yield [
      'opens its relays when the watchdog expires',
      async (probe, unit) => {
        await probe.ask('SK0');
        assert.equal(await probe.ask('RPK0'), '1');
        await probe.ask('WD1');
        await until('the watchdog expires', () => unit.board.relays === 0);
        assert.deepEqual([await probe.ask('WD'), await probe.ask('RPK0')], ['0', '0']);
      },
    ];
  }
  if (hasRs232) {
    yield [
      'carries RS232 text each way',
      async (probe, unit) => {
        const received = [];
        unit.on('write', (report) => received.push(hex(report)));
        assert.match((await probe.sendRs232('rd')).reply.text, /^(\d{4} ){7}\d{4}\r$/);
        unit.peripheral = (text) => text.toLowerCase();
        assert.equal((await probe.sendRs232('ABCDEF')).reply.text, 'abcdef\r');
        assert.deepEqual(received, ['0272640d00000000', '024142434445460d', '0200000000000000']);
      },
    ];
  }
  if (hasAnalog) {
    yield [
      'reads a voltage as in the manual’s example',
      async (probe, unit) => {
        unit.board.volts[0] = 0.0103019;
        assert.equal(await probe.ask('RUN07'), '34567');
      },
    ];
  }
  if (hasStream) {
    yield [
      'streams from SS until SC, in order and with none lost',
      async (probe, unit) => {
        const sent = [];
        unit.prependListener('readable', () => sent.push(hex(unit.outbox.at(-1))));
        unit.packetsPerSecond = 200;
        await probe.ask('SS');
        await until('300 packets have come', () => probe.packets.length >= 300);
        await probe.ask('SC');
        assert.equal(unit.board.isStreaming, false);
        await until('the last packet has come', () => probe.packets.length >= sent.length);
        assert.deepEqual(probe.packets.map(hex), sent);
      },
    ];
  }
}
