import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeReport, payloadText, showPacket, toHex } from '../../../main/protocol/hid-reports';
import { frameRs232, garbleHint, Rs232Assembler } from '../../../main/protocol/rs232';
import { showControls } from '../../../main/protocol/text';

const SEEDED = { seed: 200, numRuns: 300 };
const byte = fc.integer({ min: 1, max: 255 }).map((code) => String.fromCharCode(code));
const text = (minLength, maxLength) => fc.string({ unit: byte, minLength, maxLength });

function assemble(reports) {
  const assembler = new Rs232Assembler();
  return [...reports.flatMap((report) => assembler.push(report)), assembler.flush()].filter(
    Boolean,
  );
}

test('a device command is its id, its text and NULs', () => {
  expect(toHex(encodeReport('device', 'SK3', 8))).toBe('01 53 4B 33 00 00 00 00');
  expect(encodeReport('device', 'SK1', 64)).toHaveLength(64);
  expect(() => encodeReport('device', 'SPK11000', 8)).toThrow(RangeError);
});

test.each([
  ['rd\r', ['02 72 64 0D 00 00 00 00']],
  ['ABCDEF\r', ['02 41 42 43 44 45 46 0D', '02 00 00 00 00 00 00 00']],
])('RS232 text %j is framed as the vendor does', (text, reports) => {
  expect(frameRs232(text, 8).map(toHex)).toEqual(reports);
});

test('any payload that fits comes back whole', () => {
  const comesBack = (payload) => payloadText(encodeReport('device', payload, 8)) === payload;
  fc.assert(fc.property(text(0, 7), comesBack), SEEDED);
});

test('any run of RS232 messages is framed in full reports and joined again', () => {
  fc.assert(
    fc.property(fc.array(text(1, 40)), (texts) => {
      const reports = texts.flatMap((text) => frameRs232(text, 8));
      expect(reports.every((report) => report.length === 8 && report[0] === 2)).toBe(true);
      expect(assemble(reports).map(({ text, complete }) => [text, complete])).toEqual(
        texts.map((text) => [text, true]),
      );
    }),
    SEEDED,
  );
});

test('text with no end is cut at 40, and no byte is lost', () => {
  fc.assert(
    fc.property(fc.array(text(7, 7), { maxLength: 50, size: 'max' }), (pieces) => {
      const texts = assemble(pieces.map((piece) => encodeReport('rs232', piece, 8))).map(
        ({ text }) => text,
      );
      expect(texts.join('')).toBe(pieces.join(''));
      expect(texts.slice(0, -1).every(({ length }) => length === 40)).toBe(true);
    }),
    SEEDED,
  );
});

test.each([
  ['ABCDEF\r', true],
  ['ABCDEFG', false],
])('%j with no NUL after it is complete: %s', (text, complete) => {
  expect(assemble([encodeReport('rs232', text, 8)])).toMatchObject([{ text, complete }]);
});

test('control characters and high bytes are spelled out', () => {
  expect(showControls('a\r\n\x07\xf0<b>')).toBe('a‹CR›‹LF›‹07›‹F0›<b>');
});

test.each([
  [[3, 0x34, 0x32, 0, 0], 'text', '42'],
  [[3, 0x34, 0, 0x32, 0], 'hex', '34 00 32 00'],
  [[3, 0xff, 0, 0, 0], 'hex', 'FF 00 00 00'],
  [[3, 0, 0, 0, 0], 'hex', '00 00 00 00'],
])('the stream packet %j is kept whole, as %s', (bytes, format, payload) => {
  expect(showPacket(Uint8Array.from(bytes))).toEqual({ format, payload });
});

test.each([
  ['\xF8\x80x\xFE\x1E', 'rd\r', true],
  ['\xFF', 'rd\r', true],
  ['\x86\x98\xE6~\x9E\r', '', true],
  ['5\xB0C\r\n', 'rd\r', false],
  ['1 \xCE\xA9\r', 'rd\r', false],
  ['\x06', 'rd\r', false],
  ['\x021\x03', 'rd\r', false],
  ['\r\n', 'rd\r', false],
  ['\x01\x83\xC0\xF1', '\x01\x03\xC5', false],
])('%j in reply to %j points to the baud rate: %s', (reply, sent, isGarbled) => {
  expect(garbleHint(reply, { pipe: 'rs232', text: sent }).includes('baud rate')).toBe(isGarbled);
});
