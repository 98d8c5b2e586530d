// Encodes and decodes HID reports: a report id, then a payload that is padded with NULs.

export const VENDOR_ID = 0x0a07;

/** A pipe's report id. On Windows and macOS it is also the pipe's HID usage. */
const REPORT_IDS = { device: 1, rs232: 2, stream: 3 } as const;

export type Pipe = keyof typeof REPORT_IDS;
export type CommandPipe = Exclude<Pipe, 'stream'>;

const PIPES = Object.keys(REPORT_IDS) as Pipe[];

export function pipeOf(reportId: number | undefined): Pipe | undefined {
  return PIPES.find((pipe) => REPORT_IDS[pipe] === reportId);
}

export function encodeReport(pipe: Pipe, payload: string, reportSize: number): Uint8Array {
  if (payload.length >= reportSize) throw new RangeError('The payload does not fit in one report');
  const report = new Uint8Array(reportSize);
  report[0] = REPORT_IDS[pipe];
  for (let i = 0; i < payload.length; i++) report[i + 1] = payload.charCodeAt(i);
  return report;
}

/** Gives the payload up to its first NUL, with one character for each byte. */
export function payloadText(report: Uint8Array): string {
  const end = report.indexOf(0, 1);
  return String.fromCharCode(...report.subarray(1, end < 0 ? undefined : end));
}

const HEX_BYTES = Array.from({ length: 256 }, (_, byte) =>
  byte.toString(16).toUpperCase().padStart(2, '0'),
);

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => HEX_BYTES[byte]).join(' ');
}

/** Shows a stream packet whole, as its format is unknown: as text if printable, else as hex. */
export function showPacket(report: Uint8Array): { format: 'text' | 'hex'; payload: string } {
  const text = payloadText(report);
  const restIsPadding = report.subarray(1 + text.length).every((byte) => byte === 0);
  return restIsPadding && /^[ -~]+$/.test(text)
    ? { format: 'text', payload: text }
    : { format: 'hex', payload: toHex(report.subarray(1)) };
}
