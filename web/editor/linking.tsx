import { Decoration, EditorView, hoverTooltip, ViewPlugin, WidgetType } from '@codemirror/view';
import { render } from 'preact';
import { onChange } from '../platform/signals.ts';
import { ask, chosen, current, pinned, pointAtOffset, pointAway, pointed, rule } from '../state/page.ts';
import type { Pointed } from '../state/pointer.ts';
import { Typed } from '../ui/Tokens.tsx';
import { scrollWithin } from './commands.ts';
import { layer } from './layer.ts';

const marks = layer();
const highlight = Decoration.mark({ class: 'code-pointed' });

class OmittedNil extends WidgetType {
  toDOM() {
    return Object.assign(document.createElement('span'), { className: 'code-pointed omitted' });
  }
}

const omitted = Decoration.widget({ widget: new OmittedNil(), side: 2 });

let lastPinned = '';

/** The mark comes back to a card's place again and again. The editor goes there once, and is then the writer's. */
function isNews(target: Pointed): boolean {
  if (target !== pinned.peek()) return true;
  const before = lastPinned;
  lastPinned = `${rule.peek()} ${chosen.peek()}`;
  return lastPinned !== before;
}

function mark(view: EditorView, target: Pointed | undefined) {
  if (!target || target.to === 0 || target.to > view.state.doc.length || !current.peek()) {
    marks.show(view, []);
    return;
  }
  const { from, to } = target;
  marks.show(view, [from < to ? highlight.range(from, to) : omitted.range(from)]);
  if (!target.shownAt && isNews(target)) scrollWithin(view, from);
}

const updater = ViewPlugin.define((view) => ({
  destroy: onChange([pointed, current], () => {
    // The editor may be in the middle of an update.
    queueMicrotask(() => mark(view, pointed.peek()));
  }),
  update({ selectionSet, docChanged, state }) {
    if (selectionSet && !docChanged) void pointAtOffset(state.selection.main.head);
  },
}));

const pointing = EditorView.domEventHandlers({
  mousemove(event, view) {
    const offset = view.posAtCoords(event);
    const near = offset === null ? null : view.coordsAtPos(offset);
    const reach = 2 * view.defaultCharacterWidth;
    if (offset === null || !near || Math.abs(near.left - event.clientX) > reach) return pointAway();
    void pointAtOffset(event.clientX < near.left ? Math.max(0, offset - 1) : offset);
  },
  mouseleave: pointAway,
  blur() {
    if (pointed.peek()?.shownAt) pointAway();
  },
});

const typeOnHover = hoverTooltip(async (_view, position, side) => {
  const found = current.peek() && (await ask('hover', { offset: Math.max(0, position + Math.min(side, 0)) }));
  if (!found || !current.peek()) return null;
  const create = () => {
    const dom = Object.assign(document.createElement('div'), { className: 'type-tip' });
    render(<Typed name={found.name} type={found.type} />, dom);
    return { dom };
  };
  return { pos: found.from, end: found.to, above: true, create };
});

export const linking = [marks.field, updater, pointing, typeOnHover];
