import { signal } from '@preact/signals';
import { useEffect, useRef, useState } from 'preact/hooks';
import { presentation } from '../state/page.ts';
import { editor, insert, keepFocus } from './commands.ts';
import { specimen, symbols } from './symbols.ts';

export const paletteOpen = signal(false);

const byTouch = () => matchMedia('(pointer: coarse)').matches && !presentation.peek().readOnly;

/** It then lies over the page, so that its coming and going moves nothing from under a finger. */
const onKeyboard = () => byTouch() && !presentation.peek().compact;

/** Handlers for the editor. On a touch screen the palette comes and goes with the keyboard. */
export const withKeyboard = {
  onFocusIn() {
    if (byTouch()) paletteOpen.value = true;
  },
  onFocusOut({ currentTarget, relatedTarget }: FocusEvent & { currentTarget: Element }) {
    if (onKeyboard() && !currentTarget.contains(relatedTarget as Node | null)) paletteOpen.value = false;
  },
};

export function togglePalette(): void {
  paletteOpen.value = !paletteOpen.value;
  if (paletteOpen.value && onKeyboard()) editor.peek()?.focus();
}

/** A browser keeps the caret clear of its keyboard, but knows nothing of the palette that stands on it. */
function uncoverCaret(palette: HTMLElement | null): void {
  const view = editor.peek();
  if (!palette || !view?.hasFocus || !onKeyboard()) return;
  const caret = view.coordsAtPos(view.state.selection.main.head);
  const foot = Math.min(caret?.bottom ?? 0, view.scrollDOM.getBoundingClientRect().bottom);
  const hidden = foot + view.defaultLineHeight / 2 - palette.getBoundingClientRect().top;
  if (hidden > 0) scrollBy(0, hidden);
}

/** The first four are ASCII, but far away on a phone's keyboard. */
const palette = [
  { symbol: '|', meaning: 'parallel' },
  { symbol: '!', meaning: 'output' },
  { symbol: '?', meaning: 'input' },
  { symbol: '*', meaning: 'replication' },
  ...symbols,
  { symbol: '⁺', meaning: 'this endpoint' },
  { symbol: '⁻', meaning: 'opposite endpoint' },
];

/** How far the foot of the page's window is hidden by a keyboard, in pixels. */
function useCovered(watching: boolean): number {
  const [covered, setCovered] = useState(0);
  useEffect(() => {
    const seen = window.visualViewport;
    if (!seen || !watching) return undefined;
    const measure = () =>
      setCovered(Math.max(0, document.documentElement.clientHeight - seen.height - seen.offsetTop));
    const events = ['resize', 'scroll'];
    for (const event of events) seen.addEventListener(event, measure);
    measure();
    return () => {
      for (const event of events) seen.removeEventListener(event, measure);
    };
  }, [watching]);
  return covered;
}

export function Palette() {
  const covered = useCovered(paletteOpen.value);
  const bar = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!paletteOpen.value) return undefined;
    const uncover = () => requestAnimationFrame(() => uncoverCaret(bar.current));
    uncover();
    document.addEventListener('selectionchange', uncover);
    return () => document.removeEventListener('selectionchange', uncover);
  }, [paletteOpen.value, covered]);
  if (!paletteOpen.value) return null;
  return (
    <div
      ref={bar}
      class="palette"
      role="toolbar"
      aria-label="Symbols"
      style={{ '--covered': `${covered}px` }}
    >
      {palette.map(({ symbol, meaning }) => (
        <button
          key={symbol}
          type="button"
          class="button quiet square"
          title={meaning}
          aria-label={`Insert ${specimen(symbol)}, ${meaning}`}
          onMouseDown={keepFocus}
          onClick={() => insert(symbol)}
        >
          {specimen(symbol)}
        </button>
      ))}
    </div>
  );
}
