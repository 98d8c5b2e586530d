import type { Request } from '../protocol/request';
import { showControls } from '../protocol/text';

/** A wait shorter than this is normal behind another exchange, and is not shown. */
const NOTICEABLE_MS = 250;

/** The user's commands that have been queued for so long that the window says they are waiting. */
export class DelayedCommands {
  readonly #timers = new Map<Request, NodeJS.Timeout>();
  readonly #overdue = new Set<Request>();

  constructor(private readonly changed: () => void) {}

  get commands(): string[] {
    return [...this.#overdue].map(({ text }) => showControls(text));
  }

  /** Watches a request until `release` is called for it, or its exchange rejects. */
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
