import { AduError } from '../problem';
import type { Pipe } from '../protocol/hid-reports';
import { nameUnit, type UnitInfo } from './transport';

export function unpluggedError(unit: UnitInfo, cause?: unknown): AduError {
  const message = `${nameUnit(unit)} is no longer attached. Check its cable, then open it again.`;
  return new AduError('unplugged', message, { cause });
}

export function inUseError(unit: UnitInfo, cause?: unknown, holder = 'another program'): AduError {
  const message = `${nameUnit(unit)} is in use by ${holder}. Close it there, then open it again.`;
  return new AduError('in-use', message, { cause });
}

export function notReadyError(unit: UnitInfo, cause?: unknown): AduError {
  const message = `${nameUnit(unit)} is attached, but Windows has not made it ready. Open it again in a moment, or unplug it and plug it in again.`;
  return new AduError('no-driver', message, { cause });
}

export function refusedReportError(unit: UnitInfo, pipe?: Pipe, cause?: unknown): AduError {
  const message =
    pipe === 'rs232'
      ? `${nameUnit(unit)} shows no RS232 pipe, so nothing was sent. If the model has one, close the unit and open it again.`
      : `Windows would not pass that command to ${nameUnit(unit)}, so nothing was sent. Please report it, with the model's name.`;
  return new AduError('invalid', message, { cause });
}
