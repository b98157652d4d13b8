import { signal } from '@preact/signals';
import { useEffect, useState } from 'preact/hooks';
import { presentation } from '../state/page.ts';
import { insert } from './commands.ts';
import { specimen, symbols } from './symbols.ts';

export const paletteOpen = signal(false);

/** On a touch screen the palette comes up with the keyboard. */
export function raisePalette(): void {
  if (matchMedia('(pointer: coarse)').matches && !presentation.peek().readOnly) paletteOpen.value = true;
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
  if (!paletteOpen.value) return null;
  return (
    <div class="palette" role="toolbar" aria-label="Symbols" style={{ '--covered': `${covered}px` }}>
      {palette.map(({ symbol, meaning }) => (
        <button
          key={symbol}
          type="button"
          class="button quiet square"
          title={meaning}
          aria-label={`Insert ${specimen(symbol)}, ${meaning}`}
          // The editor keeps the focus, and a phone its keyboard.
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => insert(symbol)}
        >
          {specimen(symbol)}
        </button>
      ))}
    </div>
  );
}
