import type { RelayState } from '../../preload/contract';
import { relaysOf } from '../protocol/controls';
import { commandOnAnyModel } from '../protocol/effects';
import type { Model } from '../protocol/model';
import type { Request } from '../protocol/request';

/**
 * The relays that were last switched on, or read as on. Unlike a reading, this outlasts the
 * connection, as a relay does. It is only used for warnings, and never shown as a present state.
 */
export class LeftOn {
  /** Whether each relay was last on. One that was never switched or read is absent. */
  readonly #wasOn = new Map<string, boolean>();
  readonly #missedByAllOff = new Set<string>();

  get ids(): string[] {
    return [...this.#wasOn].flatMap(([id, wasOn]) => (wasOn ? id : [])).sort();
  }

  /** The relays that were on when All Off could not reach the unit, until each is read as open. */
  get missedByAllOff(): string[] {
    return [...this.#missedByAllOff].sort();
  }

  wasAllOpen(model: Model): boolean {
    const relays = relaysOf(model);
    return relays.length > 0 && relays.every(({ id }) => this.#wasOn.get(id) === false);
  }

  noteMissedAllOff(): void {
    for (const id of this.ids) this.#missedByAllOff.add(id);
  }

  dismissMissedAllOff(): void {
    this.#missedByAllOff.clear();
  }

  noteWrite(model: Model, { pipe, command, text }: Request): void {
    const { isComplete, hasNoRelays } = model.data;
    const mayBeUnlisted = pipe === 'device' && !isComplete && !hasNoRelays;
    const { sets = [] } = command ?? (mayBeUnlisted ? commandOnAnyModel(text) : undefined) ?? {};
    const relays = sets.filter(([{ kind }]) => kind === 'relay');
    const known = relaysOf(model).map(({ id }) => id);
    if (!command && known.length > 0) {
      // An unlisted command's effect is only a guess. It may mark a relay as on, but never as off.
      for (const [{ id }, state] of relays)
        if (state && known.includes(id)) this.#wasOn.set(id, true);
      return;
    }
    // A port write sets every relay, even if the model that it was guessed from has fewer.
    if (relays.length > 1) this.#wasOn.clear();
    for (const [{ id }, state] of relays) this.#wasOn.set(id, state === 1);
  }

  noteReadings(relays: readonly RelayState[]): void {
    for (const { id, isClosed } of relays) {
      if (isClosed !== undefined) this.#wasOn.set(id, isClosed);
      if (isClosed === false) this.#missedByAllOff.delete(id);
    }
  }

  forget(): void {
    this.#wasOn.clear();
    this.#missedByAllOff.clear();
  }
}
