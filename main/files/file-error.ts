import { AduError } from '../problem';

const FULL = 'the disk is full. Free some space or choose another disk';
const DENIED = 'permission was denied. Choose another place';
const MISSING = 'there is no such file or folder. Check the path';

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: 'the file is too large for that disk. Choose another disk',
  EACCES: DENIED,
  EPERM: DENIED,
  EROFS: 'the disk is read-only. Choose another place',
  ENOENT: MISSING,
  ENOTDIR: MISSING,
  EISDIR: 'it is a folder. Name a file',
  EPIPE: 'the program that was reading it has ended',
  ENXIO: 'it is not something that can be opened. Name a file',
  EBADF: 'it is not open for that. Check the redirection',
  ELOOP: 'its links lead in a circle. Check the path',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one',
  EBUSY: 'another program has it open. Close it there',
};

/** Gives the system's code for a failure, such as ENOENT. */
export const codeOf = (error: unknown): string =>
  (error as NodeJS.ErrnoException | undefined)?.code ?? 'unknown';

/** Makes an error with a system code, for a failure that the system gave no code or a wrong one. */
export const systemError = (code: string, cause?: unknown): Error =>
  Object.assign(new Error(code, { cause }), { code });

export function fileError(verb: 'read' | 'write', path: string, cause: unknown): AduError {
  if (cause instanceof AduError) return cause;
  const code = codeOf(cause);
  const reason = CAUSES[code] ?? `the system reported a fault (${code}). Check the disk`;
  return new AduError('file', `Could not ${verb} ${path}: ${reason}.`, { cause });
}

/** Explains a failure in the app's own folder, where "choose another place" would be no help. */
export function reasonInOwnFolder(cause: unknown): string {
  const code = codeOf(cause instanceof AduError ? cause.cause : cause);
  if (CAUSES[code] === FULL) return 'the disk is full. Free some space';
  if (CAUSES[code] === DENIED) return 'permission was denied. Make it writable';
  if (code === 'EROFS') return 'the disk is read-only. Make it writable';
  return `the system reported a fault (${code}). Check the disk`;
}
