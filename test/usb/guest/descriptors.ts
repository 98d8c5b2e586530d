import type { SimulatedUnit } from '../../../main/simulator/unit';

const [DEVICE, CONFIGURATION, STRING, INTERFACE, ENDPOINT] = [1, 2, 3, 4, 5];
const [HID, HID_REPORT] = [0x21, 0x22];
const [HID_CLASS, INTERRUPT] = [3, 3];
const US_ENGLISH = '\u0409';

const word = (value) => [value & 0xff, value >> 8];
const descriptor = (type, ...fields) => [fields.flat().length + 2, type, ...fields.flat()];

function device({ productId, firmware }: SimulatedUnit) {
  const [usbVersion, noClass, stringIndexes] = [word(0x110), [0, 0, 0], [1, 2, 3]];
  const identity = [0x0a07, productId, 0].flatMap(word);
  return descriptor(DEVICE, usbVersion, noClass, firmware.reportSize, identity, stringIndexes, 1);
}

/** One vendor-defined collection for each pipe, whose usage is its report id. */
function reports({ firmware }: SimulatedUnit) {
  return [1, 2, 3].flatMap((id) =>
    [
      [0x06, 0x00, 0xff, 0x09, id, 0xa1, 0x01, 0x85, id], // usage page, usage, collection, id
      [0x15, 0x00, 0x26, 0xff, 0x00, 0x75, 8, 0x95, firmware.reportSize - 1], // so many bytes
      [0x09, id, 0x81, 0x02, 0x09, id, 0x91, 0x02, 0xc0], // input, output, end
    ].flat(),
  );
}

function configuration(unit: SimulatedUnit) {
  const { reportSize } = unit.firmware;
  const intervalMs = reportSize === 8 ? 10 : 1;
  const body = [
    descriptor(INTERFACE, 0, 0, 2, HID_CLASS, 0, 0, 0),
    descriptor(HID, word(0x110), 0, 1, HID_REPORT, word(reports(unit).length)),
    descriptor(ENDPOINT, 0x81, INTERRUPT, word(reportSize), intervalMs),
    descriptor(ENDPOINT, 0x01, INTERRUPT, word(reportSize), intervalMs),
  ].flat();
  return [...descriptor(CONFIGURATION, word(9 + body.length), 1, 1, 0, 0x80, 50), ...body];
}

function string({ productId, serial }: SimulatedUnit, index) {
  const text = [US_ENGLISH, 'Simulator', `ADU${productId}`, serial][index] ?? '';
  return descriptor(STRING, [...Buffer.from(text, 'utf16le')]);
}

/** The answer to GET_DESCRIPTOR, or undefined for one that the unit does not have. */
export function getDescriptor(unit: SimulatedUnit, type, index, length) {
  const bytes = {
    [DEVICE]: device,
    [CONFIGURATION]: configuration,
    [STRING]: string,
    [HID_REPORT]: reports,
  }[type]?.(unit, index);
  // An ADU218 takes a string's length modulo 256, so hidapi's request for 512 gets only the header.
  const limit = type === STRING && unit.productId === 218 ? Math.max(length % 256, 2) : length;
  return bytes && Buffer.from(bytes.slice(0, limit));
}
