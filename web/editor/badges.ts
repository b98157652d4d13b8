import { Decoration, type EditorView, ViewPlugin, WidgetType } from '@codemirror/view';
import type { Badge } from '../engine/protocol.ts';
import { onChange } from '../platform/signals.ts';
import { ask, badges, chosen, current, point, program } from '../state/page.ts';
import { layer } from './layer.ts';

const mostIndices = 3;
const endless = 2 ** 31 - 1;
const marks = layer();
const shown = new WeakMap<EditorView, Badge[]>();

class BadgeWidget extends WidgetType {
  constructor(
    readonly label: string,
    /** Its index in `shown`: offsets change at every key, and the element should not. */
    readonly index: number,
  ) {
    super();
  }

  eq(other: BadgeWidget) {
    return other.label === this.label && other.index === this.index;
  }

  toDOM(view: EditorView) {
    const element = document.createElement('span');
    const badge = () => shown.get(view)?.[this.index];
    element.className = 'badge';
    // Drawn by CSS, so that it is no part of the text for the clipboard or a screen reader.
    element.dataset.index = this.label;
    element.ariaHidden = 'true';
    element.onmousemove = () => {
      element.title = `Propagator ${badge()?.indices.join(', ')}`;
      point(badge());
    };
    // The focus would raise a phone's keyboard over the card.
    element.onmousedown = (event) => event.preventDefault();
    element.onclick = () => (chosen.value = badge()?.pieces[0]);
    return element;
  }
}

function labelOf({ indices }: Badge): string {
  return indices.length > mostIndices ? `${indices[0]}…` : indices.join(',');
}

function draw(view: EditorView, found: Badge[]) {
  shown.set(view, found);
  const widgets = found.map((badge, index) => {
    const widget = new BadgeWidget(labelOf(badge), index);
    // The cursor stays next to the text: after a prefix's badge, and before that of an omitted `0`.
    return Decoration.widget({ widget, side: badge.from < badge.to ? -1 : 1 }).range(badge.from);
  });
  marks.show(view, widgets);
}

async function refresh(view: EditorView) {
  if (!badges.peek() || !program.peek()) return queueMicrotask(() => draw(view, []));
  if (!current.peek()) return;
  // The request is then the same after each key, and its reply comes with the analysis.
  const visible = view.visibleRanges.map(({ from, to }) => ({
    from,
    to: to < view.state.doc.length ? to : endless,
  }));
  const found = await Promise.all(visible.map((range) => ask('badges', range)));
  if (current.peek() && badges.peek() && !found.includes(undefined))
    draw(
      view,
      found.flatMap((some) => some ?? []),
    );
}

const updater = ViewPlugin.define((view) => ({
  destroy: onChange([program, badges], () => refresh(view)),
  update({ viewportMoved }) {
    if (viewportMoved) void refresh(view);
  },
}));

export const propagatorBadges = [marks.field, updater];
