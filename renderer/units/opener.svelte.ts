import type { Result, Selector, UnitIdentity } from '../../preload/contract';
import { Task } from '../shared/task.svelte';
import type { Store } from '../store.svelte';
import type { Row } from './rows';

type Button = 'list' | 'open' | 'close';

/** Picks, opens and closes units for the list, the Open/Close form and the menu. */
export class Opener {
  readonly task = new Task(() => [this.by, this.product, this.serial]);
  by = $state<'vendor' | 'product' | 'serial'>('vendor');
  product = $state('');
  serial = $state('');
  /** The button that last worked, which gets an OK as in AduHidTest. */
  worked = $state<Button>();
  /** The id of the unit just opened, kept until it shows, as the answer can overtake the state. */
  openedId = $state<number>();
  /** The attached unit that the fields were filled from. */
  #source?: UnitIdentity;

  constructor(private readonly store: Store) {
    this.serial = store.state.preferences.lastSerial;
  }

  pick({ info, unit, isAttached }: Row): void {
    const { bridge } = this.store;
    [this.by, this.product, this.serial] = ['serial', String(info.productId), info.serial];
    this.#source = isAttached ? info : undefined;
    this.worked = undefined;
    this.task.clear();
    void (unit
      ? bridge.selectUnit({ unitId: unit.id })
      : bridge.selectAttached({ address: info.address }));
  }

  showList(): Promise<void> {
    return this.#press('list', this.store.bridge.showList({}));
  }

  /** Opens the unit that the form names. If a row is given, the form is filled from it first. */
  open(row?: Row): Promise<void> {
    if (row) this.pick(row);
    return this.#press('open', this.store.bridge.open({ selector: this.#selector }));
  }

  simulate(productId: number): Promise<void> {
    return this.#press('open', this.store.bridge.simulate({ productId }));
  }

  close(): Promise<void> {
    return this.#press('close', this.store.bridge.close({ unitId: this.store.unitId }));
  }

  get #selector(): Selector {
    const { by, product, serial } = this;
    if (by === 'vendor') return { by };
    if (by === 'product') return { by, text: product };
    // A unit with a shared serial number, or with none, can be named only by its address.
    const row = this.store.state.attached.find(
      (unit) => unit.address === this.#source?.address && unit.serial === this.#source.serial,
    );
    return row?.serial === serial ? { by: 'address', text: row.address } : { by, text: serial };
  }

  async #press(button: Button, request: Promise<Result<unknown>>): Promise<void> {
    this.worked = undefined;
    const result = await this.task.run(request);
    if (this.task.problem) this.store.sidebar.fold(false);
    if (!result.ok) return;
    this.worked = button;
    if (typeof result.value === 'number') this.openedId = result.value;
  }
}
