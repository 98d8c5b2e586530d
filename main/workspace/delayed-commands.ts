import type { Request } from '../protocol/request';
import { showControls } from '../protocol/text';

/** A shorter wait is the ordinary one behind a healthy exchange. */
const NOTICEABLE_MS = 250;

/** The user's commands that have been waiting their turn for long enough to need saying. */
export class DelayedCommands {
  readonly #timers = new Map<Request, NodeJS.Timeout>();
  readonly #overdue = new Set<Request>();

  constructor(private readonly changed: () => void) {}

  get commands(): string[] {
    return [...this.#overdue].map(({ text }) => showControls(text));
  }

  /** Follows a request until it is released, or its exchange ends. */
  watch<T>(request: Request, exchange: Promise<T>): Promise<T> {
    const timer = setTimeout(() => {
      this.#overdue.add(request);
      this.changed();
    }, NOTICEABLE_MS);
    this.#timers.set(request, timer);
    exchange.catch(() => this.release(request));
    return exchange;
  }

  release(request: Request): void {
    clearTimeout(this.#timers.get(request));
    this.#timers.delete(request);
    if (this.#overdue.delete(request)) this.changed();
  }
}
