export type ProblemCode =
  /** Input that cannot be used. Nothing was sent. */
  | 'invalid'
  /** A command that the model does not have. It can still be sent on request. */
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
  /** Shell commands that put it right. */
  remedy?: string;
}

/** The only error whose message is shown. A library's own error rides along as `cause`. */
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

  /** Reads the state that the message describes. The window shows it until that value changes. */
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
