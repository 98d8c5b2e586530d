import type { RelayState } from '../../preload/contract';
import { relaysOf } from '../protocol/controls';
import { lookalikeOf } from '../protocol/lookalike';
import type { Model } from '../protocol/model';
import type { Request } from '../protocol/request';

/**
 * The relays that were last switched on, or read as on. Unlike a reading it outlasts the
 * connection, as a relay does: it is grounds for a warning, and never shown as a present state.
 */
export class LeftOn {
  readonly #ids = new Set<string>();

  get ids(): string[] {
    return [...this.#ids].sort();
  }

  noteWrite(model: Model, { pipe, command, text }: Request): void {
    const { isComplete, hasNoRelays } = model.data;
    const mayBeUnlisted = pipe === 'device' && !isComplete && !hasNoRelays;
    const { sets = [] } = command ?? (mayBeUnlisted ? lookalikeOf(text) : undefined) ?? {};
    const relays = sets.filter(([{ kind }]) => kind === 'relay');
    const known = relaysOf(model).map(({ id }) => id);
    if (!command && known.length > 0) {
      // Where there is a known way to open a relay, a guess can only raise the warning.
      for (const [{ id }, state] of relays) if (state && known.includes(id)) this.#ids.add(id);
      return;
    }
    // A port is written whole, though a look-alike's may be narrower than this unit's.
    if (relays.length > 1) this.forget();
    for (const [{ id }, state] of relays) this.#set(id, state === 1);
  }

  noteReadings(relays: readonly RelayState[]): void {
    for (const { id, isClosed } of relays) if (isClosed !== undefined) this.#set(id, isClosed);
  }

  forget(): void {
    this.#ids.clear();
  }

  #set(id: string, isOn: boolean): void {
    if (isOn) this.#ids.add(id);
    else this.#ids.delete(id);
  }
}
