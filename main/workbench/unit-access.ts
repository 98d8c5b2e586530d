import type { Origin, Outcome } from '../connection/exchange';
import type { Model } from '../protocol/model';
import type { Request } from '../protocol/request';
import type { UnitInfo } from '../transport/transport';

/** Something that the user should know of a unit, whichever view is showing. One for each topic. */
export interface Notice {
  topic: 'connection' | 'watchdog' | 'recording';
  message: string;
  remedy?: string;
}

/** What the parts of a session may do with its unit. */
export interface UnitAccess {
  readonly unit: UnitInfo;
  readonly model: Model;
  timeoutMs(): number;
  /** Throws `not-open` unless the unit is open. */
  requireOpen(): void;
  exchange(request: Request, origin: Origin, signal?: AbortSignal): Promise<Outcome>;
  notify(notice: Notice): void;
  /** Something that the window shows has changed. */
  changed(): void;
}
