import { type Range as Marked, RangeSet, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';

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
    if (!RangeSet.eq([view.state.field(field)], [effect.value])) view.dispatch({ effects: effect });
  }

  return { field, set, show };
}
