import { type Range as Marked, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';

/** `RangeSet.eq` would look only at widgets. */
function areSame(these: DecorationSet, those: DecorationSet): boolean {
  for (const [a, b] = [these.iter(), those.iter()]; a.value && b.value; a.next(), b.next()) {
    if (a.from !== b.from || a.to !== b.to || !a.value.eq(b.value)) return false;
  }
  return these.size === those.size;
}

/** Decorations that the engine supplies. They move with the text until the next ones come. */
export function layer() {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.find((effect) => effect.is(replace))?.value ?? marks.map(changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  const set = (marks: Marked<Decoration>[]) => replace.of(Decoration.set(marks, true));

  /** After most keys the new marks are the old ones, moved, and the editor need not draw again. */
  function show(view: EditorView, marks: Marked<Decoration>[]): void {
    const effect = set(marks);
    if (!areSame(view.state.field(field), effect.value)) view.dispatch({ effects: effect });
  }

  return { field, set, show };
}
