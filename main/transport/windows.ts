// Parses Windows' HID paths, and the error messages that hidapi gives on Windows.

const ACCESS_DENIED = 0x05;
const SHARING_VIOLATION = 0x20;
const INVALID_FUNCTION = 0x01;
const INVALID_PARAMETER = 0x57;

/**
 * Gives the part of a path that all collections of one device share. Their paths differ only in
 * `ColNN` and in the instance's last field.
 */
export function windowsDevice(path: string): string | undefined {
  return /^\\\\\?\\hid#[^#]+#(.+)&[\da-f]{4}#/i.exec(path)?.[1]?.toLowerCase();
}

/** Whether the path is one of a device's several collections. A sole one has no number. */
export const isOneOfSeveral = (path: string): boolean => /&col[\da-f]{2}#/i.test(path);

/** The words beside the code are in the user's language, so only the code is read. */
function errorCode(cause: unknown): number {
  return parseInt(/: \(0x([\dA-F]{8})\)/.exec(String(cause))?.[1] ?? '', 16);
}

/** Whether the error means that another program has opened the unit exclusively. */
export function isShutOut(cause: unknown): boolean {
  return [ACCESS_DENIED, SHARING_VIOLATION].includes(errorCode(cause));
}

/** Whether Windows refused a report, as it does if the collection does not declare its id. */
export function isReportRefused(cause: unknown): boolean {
  const isAtOnce = String(cause).includes('WriteFile:');
  return isAtOnce && [INVALID_FUNCTION, INVALID_PARAMETER].includes(errorCode(cause));
}
