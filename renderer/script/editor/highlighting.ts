import { RangeSetBuilder, type Extension, type Line } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type { Bridge, Token } from '../../../preload/contract';

const MOST_REMEMBERED = 5000;
const MOST_ASKED = 1000;

function linesInView({ state, viewport }: EditorView): Line[] {
  const [first, last] = [state.doc.lineAt(viewport.from), state.doc.lineAt(viewport.to)];
  const count = Math.min(last.number - first.number + 1, MOST_ASKED);
  return Array.from({ length: count }, (_, i) => state.doc.line(first.number + i));
}

/** Colours the lines in view. The main process has the grammar, so it tokenizes each new line. */
export function highlighting(bridge: Bridge): Extension {
  const known = new Map<string, Token[]>();

  class Highlighter {
    decorations = Decoration.none;
    #isStale = true;
    #isAsking = false;
    #isDestroyed = false;

    constructor(private readonly view: EditorView) {
      this.#paint();
    }

    update({ changes, docChanged, viewportChanged }: ViewUpdate): void {
      // The old colours stay until the new are known, so that typing does not flicker.
      this.decorations = this.decorations.map(changes);
      if (docChanged || viewportChanged || this.#isStale) this.#paint();
    }

    destroy(): void {
      this.#isDestroyed = true;
    }

    #paint(): void {
      const lines = linesInView(this.view);
      if (known.size > MOST_REMEMBERED) known.clear();
      const unknown = new Set(lines.map(({ text }) => text).filter((text) => !known.has(text)));
      this.#isStale = unknown.size > 0;
      if (this.#isStale) return void this.#ask([...unknown]);

      const builder = new RangeSetBuilder<Decoration>();
      for (const line of lines) {
        for (const { from, to, kind } of known.get(line.text) ?? []) {
          builder.add(line.from + from, line.from + to, Decoration.mark({ class: `is-${kind}` }));
        }
      }
      this.decorations = builder.finish();
    }

    async #ask(lines: string[]): Promise<void> {
      if (this.#isAsking) return;
      this.#isAsking = true;
      const result = await bridge.tokenizeScript({ lines });
      this.#isAsking = false;
      lines.forEach((line, i) => known.set(line, (result.ok && result.value[i]) || []));
      if (!this.#isDestroyed) this.view.dispatch({});
    }
  }

  return ViewPlugin.fromClass(Highlighter, { decorations: ({ decorations }) => decorations });
}
