export type ProblemCode =
  /** The input cannot be used, and nothing was sent. */
  | 'invalid'
  /** The model is not known to have the command. It can still be sent on request. */
  | 'doubtful'
  | 'no-match'
  | 'ambiguous'
  | 'no-driver'
  | 'no-permission'
  | 'in-use'
  | 'unplugged'
  | 'not-open'
  /** The unit went away while work was pending. */
  | 'lost'
  /** The user closed the unit or withdrew the work. */
  | 'cancelled'
  | 'no-reply'
  | 'file'
  | 'internal';

/** A failure as plain data, worded for the user: its cause, then the next step. */
export interface Problem {
  code: ProblemCode;
  message: string;
  /** Shell commands that fix the problem. */
  remedy?: string;
}

/** The only kind of error whose message users see. An underlying error is kept as its `cause`. */
export class AduError extends Error {
  override readonly name = 'AduError';
  readonly code: ProblemCode;
  readonly remedy?: string;
  readonly #about?: () => unknown;

  constructor(
    code: ProblemCode,
    message: string,
    options: { remedy?: string; about?: () => unknown } & ErrorOptions = {},
  ) {
    super(message, options);
    this.code = code;
    this.remedy = options.remedy;
    this.#about = options.about;
  }

  /** Reads the state that the message is about. The window drops the message when that changes. */
  get about(): (() => unknown) | undefined {
    return this.#about;
  }
}

export function toProblem(error: unknown): Problem {
  if (!(error instanceof AduError)) {
    return { code: 'internal', message: 'ADU Console had an internal error. Please report it.' };
  }
  const { code, message, remedy } = error;
  return remedy ? { code, message, remedy } : { code, message };
}
