// What is shown of a line besides its text: a symbol in the gutter, a tint, and a note at its end.
import {
  countColumn,
  RangeSet,
  StateEffect,
  StateField,
  type EditorState,
  type Extension,
  type Line,
  type Transaction,
} from '@codemirror/state';
import { Decoration, EditorView, gutter, GutterMarker } from '@codemirror/view';

const SYMBOLS = {
  error: '!',
  warning: '!',
  current: '▶',
  failed: '✗',
  passed: '✓',
  done: '·',
  skipped: '–',
  help: '',
};
/** Notes line up in this column, where the text leaves room. */
const NOTE_COLUMN = 26;

export interface LineMark {
  line: number;
  kind: keyof typeof SYMBOLS;
  note?: string;
  /** The symbol's tooltip. Without it, the tooltip is the note. */
  tip?: string;
}

/** When two marks are on one line, the one from the later layer shows. */
const LAYERS = ['help', 'findings', 'outcomes', 'current'] as const;
type Layer = (typeof LAYERS)[number];
type Marks = Partial<Record<Layer, readonly LineMark[]>>;

export const setMarks = StateEffect.define<Marks>();

/** Moves each mark with its line through an edit, and drops the mark if that line was changed. */
function follow(
  marks: readonly LineMark[],
  { changes, startState, newDoc }: Transaction,
): LineMark[] {
  return marks.flatMap((mark) => {
    if (mark.line > startState.doc.lines) return [];
    const before = startState.doc.line(mark.line);
    const after = newDoc.lineAt(changes.mapPos(before.from, 1));
    return after.text === before.text ? { ...mark, line: after.number } : [];
  });
}

const marksField = StateField.define<Marks>({
  create: () => ({}),
  update(old, transaction) {
    let marks = transaction.docChanged
      ? { findings: follow(old.findings ?? [], transaction) }
      : old;
    for (const effect of transaction.effects) {
      if (effect.is(setMarks)) marks = { ...marks, ...effect.value };
    }
    return marks;
  },
});

function shownMarks(state: EditorState): [Line, LineMark][] {
  const byLine = new Map<number, LineMark>();
  for (const mark of LAYERS.flatMap((layer) => state.field(marksField)[layer] ?? [])) {
    if (mark.line > state.doc.lines) continue;
    const under = byLine.get(mark.line);
    // A line that ran well on one model may still be wrong for this one, or deserve its warning.
    const isKept = under?.kind === 'error' || (under?.kind === 'warning' && mark.kind === 'done');
    if (!isKept) byLine.set(mark.line, { ...mark, note: mark.note || under?.note });
  }
  return [...byLine.values()].map((mark) => [state.doc.line(mark.line), mark]);
}

class MarkSymbol extends GutterMarker {
  constructor(readonly mark: LineMark) {
    super();
    this.elementClass = `mark-${mark.kind}`;
  }

  override eq({ mark }: MarkSymbol): boolean {
    const { kind, note, tip } = this.mark;
    return mark.kind === kind && mark.note === note && mark.tip === tip;
  }

  override toDOM(): Node {
    const { kind, note = '', tip = note } = this.mark;
    return Object.assign(document.createElement('span'), {
      textContent: SYMBOLS[kind],
      title: tip,
    });
  }
}

/** The note is drawn by a style, so it is never selected, copied or stepped over with the text. */
function decorate(line: Line, { kind, note = '' }: LineMark, tabSize: number): Decoration {
  const column = Math.max(countColumn(line.text, tabSize) + 3, NOTE_COLUMN);
  const attributes = { 'data-mark': kind, 'data-note': note, style: `--note-column: ${column}` };
  return Decoration.line({ attributes });
}

export const marks: Extension = [
  marksField,
  EditorView.decorations.compute([marksField], (state) =>
    Decoration.set(
      shownMarks(state).map(([line, mark]) => decorate(line, mark, state.tabSize).range(line.from)),
      true,
    ),
  ),
  gutter({
    class: 'marks',
    markers: ({ state }) =>
      RangeSet.of(
        shownMarks(state).map(([line, mark]) => new MarkSymbol(mark).range(line.from)),
        true,
      ),
  }),
];
