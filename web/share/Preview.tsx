import { useEffect, useRef, useState } from 'preact/hooks';
import type { Theme } from '../state/snapshot.ts';
import { useSize } from '../ui/useSize.ts';

const slide = { width: 960, height: 540 };
/** Each address starts an engine, so a row of quick choices waits for the last. */
const pauseMs = 250;

/** An embed at the size of a slide, scaled to the room that there is. */
export function Preview({ address, theme }: { address: string; theme: Theme }) {
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const [shown, setShown] = useState(address);
  useEffect(() => {
    const timer = setTimeout(() => setShown(address), pauseMs);
    return () => clearTimeout(timer);
  }, [address]);
  return (
    <div>
      <div ref={box} class="slide-preview" style={{ colorScheme: theme === 'auto' ? 'light dark' : theme }}>
        {/* A new frame each time, since a new address in an old one would be an entry in the history. */}
        <iframe
          key={shown}
          title="Preview"
          src={shown}
          {...slide}
          style={{ scale: String(width / slide.width) }}
        />
      </div>
      <p class="note">
        On a slide of {slide.width} × {slide.height}. Point at it for its controls.
      </p>
    </div>
  );
}
