import { history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { Annotation, Compartment, EditorState, type StateEffect } from '@codemirror/state';
import { EditorView, keymap, placeholder, type ViewUpdate } from '@codemirror/view';
import type { Store } from '../../store.svelte';
import { basics } from './basics';
import { help } from './help';

const PLACEHOLDER = 'One step a line, such as SK0 or wait 250 ms. Or open an example.';

/** Marks a change that came from the main process, and so is not sent back. */
const loaded = Annotation.define<true>();

/** The editor's copy of the script, with its undo history. It outlasts any view of it. */
class Draft {
  state: EditorState;
  scroll?: StateEffect<unknown>;
  /** Counts the changes to the text. */
  revision = $state(0);
  readonly #lock = new Compartment();
  #source = { loads: -1, path: undefined as string | undefined };

  constructor(private readonly store: Store) {
    this.state = this.#create('');
  }

  /** Fetches the text if the main process has replaced it. Until then nothing can be typed. */
  async follow(view: EditorView, isShowing: () => boolean): Promise<void> {
    const { loads, path } = this.store.state.script;
    if (loads !== this.#source.loads) {
      this.#setLock(view, true);
      const result = await this.store.bridge.getScript({});
      if (!result.ok || !isShowing() || loads !== this.store.state.script.loads) return;
      if (loads !== this.#source.loads) this.#load(view, result.value, path);
    }
    this.#source = { loads, path };
    this.#setLock(view, this.store.state.selected?.run.isRunning ?? false);
  }

  #load(view: EditorView, text: string, path: string | undefined): void {
    if (path !== undefined && path === this.#source.path) {
      // The same file was loaded again, so keep the history: Undo brings back the earlier text.
      const changes = { from: 0, to: view.state.doc.length, insert: text };
      view.dispatch({ changes, annotations: [loaded.of(true), isolateHistory.of('full')] });
    } else {
      view.setState(this.#create(text));
      this.revision++;
    }
  }

  #setLock(view: EditorView, isLocked: boolean): void {
    view.dispatch({ effects: this.#lock.reconfigure(EditorState.readOnly.of(isLocked)) });
  }

  #create(doc: string): EditorState {
    const { store } = this;
    const extensions = [
      help(async (line, column) => {
        const unitId = store.state.selected?.id;
        const result = await store.bridge.helpWithScript({ unitId, line, column });
        return result.ok ? result.value : undefined;
      }),
      basics(store.bridge, 'Script text'),
      history(),
      keymap.of(historyKeymap),
      placeholder(PLACEHOLDER),
      this.#lock.of(EditorState.readOnly.of(true)),
      EditorView.updateListener.of((update) => this.#send(update)),
    ];
    return EditorState.create({ doc, extensions });
  }

  /** Sends only the changed span to the main process, so a key costs the same in any script. */
  #send({ docChanged, changes, state, transactions }: ViewUpdate): void {
    if (!docChanged) return;
    this.revision++;
    if (transactions.some((transaction) => transaction.annotation(loaded))) return;
    this.store.leaveRun();
    let [from, to, newTo] = [Infinity, 0, 0];
    changes.iterChangedRanges((start, end, _, newEnd) => {
      [from, to, newTo] = [Math.min(from, start), end, newEnd];
    });
    const span = { from, to, loads: this.#source.loads };
    void this.store.bridge.editScript({ text: state.sliceDoc(from, newTo), span });
  }
}

const drafts = new WeakMap<Store, Draft>();

export function draftOf(store: Store): Draft {
  const draft = drafts.get(store) ?? new Draft(store);
  drafts.set(store, draft);
  return draft;
}
