import { AduError } from '../problem';
import { nameUnit, type UnitInfo } from './transport';

export function unpluggedError(unit: UnitInfo, cause?: unknown): AduError {
  const message = `${nameUnit(unit)} is no longer attached. Check its cable, then open it again.`;
  return new AduError('unplugged', message, { cause });
}

export function inUseError(unit: UnitInfo, cause?: unknown): AduError {
  const message = `${nameUnit(unit)} is in use by another program. Close it there, then open it again.`;
  return new AduError('in-use', message, { cause });
}
