import { createContext, tick } from 'svelte';
import { innerHeight, innerWidth } from 'svelte/reactivity/window';
import type { AppState, Bridge, LabelAsTyped, MenuCommand, ViewName } from '../preload/contract';
import { Pane } from './layout/pane.svelte';

/** No unit has this id, so the main process answers it with "open a unit first". */
const NO_UNIT = 0;
/** A page this small, as when it is zoomed, has no room for the side bar or the log. */
const CRAMPED = { width: 720, height: 370 };

/** What the page keeps for each unit while another view or unit is showing, such as unsent text. */
class Drafts {
  device = $state('');
  rs232 = $state('');
  /** The number of the run whose result the user has left for the editor. */
  leftRun = $state<number>();
  /** What has been changed in Names & Scales, by channel, for as long as that sheet is open. */
  names?: Record<string, LabelAsTyped>;
}

/** The main process's latest state, and the little that only the page knows. */
export class Store {
  state: AppState;
  readonly sidebar: Pane;
  readonly log: Pane;
  /** The latest menu command. It waits here for its component, which may not be showing yet. */
  command = $state<MenuCommand>();
  #view = $state<ViewName>('Console');
  /**
   * The view that was showing before this one. The Reference uses it to choose what comes first.
   */
  viewBefore?: ViewName;
  /** How far the main process's clock is ahead of the page's. */
  #clockOffset = 0;
  readonly #drafts: Record<number, Drafts> = {};

  constructor(
    readonly bridge: Bridge,
    state: AppState,
  ) {
    this.state = $state.raw(state);
    this.take(state);
    const paneOf = (pane: 'sidebar' | 'log', hasNoRoom: () => boolean): Pane =>
      new Pane(state.preferences.panes[pane], hasNoRoom, (layout) =>
        bridge.setPane({ pane, layout }),
      );
    this.sidebar = paneOf('sidebar', () => (innerWidth.current ?? 0) <= CRAMPED.width);
    this.log = paneOf('log', () => (innerHeight.current ?? 0) <= CRAMPED.height);
    bridge.on.menu((command) => this.obey(command));
  }

  get unitId(): number {
    return this.state.selected?.id ?? NO_UNIT;
  }

  /** The chosen view, or the Console for as long as the picked unit cannot use that view. */
  get view(): ViewName {
    return this.state.views.includes(this.#view) ? this.#view : 'Console';
  }

  set view(view: ViewName) {
    if (view === this.#view || !this.state.views.includes(view)) return;
    [this.viewBefore, this.#view] = [this.#view, view];
  }

  /** The time on the clock of a reading's `readAt`. */
  now(): number {
    return performance.now() + this.#clockOffset;
  }

  obey(command: MenuCommand): void {
    const [group, name] = command.split(':');
    const wasShowingScript = this.view === 'Script';
    if (group === 'view') this.view = name as ViewName;
    else if (group === 'script') this.view = 'Script';
    else if (command === 'focus:device' || command === 'focus:rs232') this.view = 'Console';
    else if (group === 'fold') this[name as 'sidebar' | 'log'].fold();
    else if (group === 'log' || command === 'focus:filter') this.log.fold(false);
    else if (command === 'unit:list') this.sidebar.fold(false);
    // A script switches relays, so a key never runs one that the user is not looking at.
    if (command !== 'script:run' || wasShowingScript) this.command = command;
  }

  draftsOf(unitId: number): Drafts {
    if (!this.#drafts[unitId]) {
      // Text typed before any unit was open goes to the first one.
      const early = this.#drafts[NO_UNIT];
      this.#drafts[NO_UNIT] = new Drafts();
      this.#drafts[unitId] = early ?? new Drafts();
    }
    return this.#drafts[unitId];
  }

  /** Puts the picked unit's result aside, because the user has gone on to the editor. */
  leaveRun(): void {
    this.draftsOf(this.unitId).leftRun = this.state.selected?.run.number;
  }

  take(state: AppState): void {
    if (state.script.loads !== this.state.script.loads) this.leaveRun();
    this.state = state;
    this.#clockOffset = state.now - performance.now();
  }
}

export function connect(bridge: Bridge): Promise<Store> {
  let store: Store | undefined;
  return new Promise((resolve) => {
    bridge.on.state((state) => {
      if (store) store.take(state);
      else resolve((store = new Store(bridge, state)));
    });
  });
}

export const [useStore, provideStore] = createContext<Store>();

/** Handles commands from the native menu while the calling component is showing. */
export function onMenu(handlers: Partial<Record<MenuCommand, () => unknown>>): void {
  const store = useStore();
  $effect(() => {
    const handle = store.command && handlers[store.command];
    if (!handle) return;
    store.command = undefined;
    // Wait for the update to end, or a handler that moves the focus would fire events within it.
    void tick().then(handle);
  });
}
