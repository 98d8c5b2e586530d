/** A ring buffer of the newest `capacity` items. Their ids count up from 0 and are never reused. */
export class Ring<T> {
  #items: T[];
  #baseId = 0;
  #nextId: number;

  /** The ring takes ownership of `items`, which must not be longer than `capacity`. */
  constructor(
    readonly capacity: number,
    items: T[] = [],
  ) {
    this.#items = items;
    this.#nextId = items.length;
  }

  get firstId(): number {
    return Math.max(this.#baseId, this.#nextId - this.capacity);
  }

  get nextId(): number {
    return this.#nextId;
  }

  /** How many have been pushed out since the last `clear`. */
  get droppedCount(): number {
    return this.firstId - this.#baseId;
  }

  push(item: T): void {
    this.#items[this.#slotOf(this.#nextId++)] = item;
  }

  /** Gives the item with this id, which must still be in the ring. */
  at(id: number): T {
    return this.#items[this.#slotOf(id)] as T;
  }

  /**
   * Gives the items from `startId` up to, but not including, `endId` that are still in the ring.
   */
  slice(startId = 0, endId = Infinity): T[] {
    const items: T[] = [];
    const end = Math.min(endId, this.#nextId);
    for (let id = Math.max(startId, this.firstId); id < end; id++) items.push(this.at(id));
    return items;
  }

  clear(): void {
    this.#items = [];
    this.#baseId = this.#nextId;
  }

  #slotOf(id: number): number {
    return (id - this.#baseId) % this.capacity;
  }
}
