import { split } from '../state/page.ts';
import { splits } from '../state/snapshot.ts';
import { onKey } from '../ui/keys.ts';

const { least, most } = splits;

function resize(percent: number) {
  split.value = Math.min(most, Math.max(least, Math.round(percent)));
}

export function Splitter() {
  const keys = { ArrowLeft: () => resize(split.value - 2), ArrowRight: () => resize(split.value + 2) };
  return (
    <hr
      class="splitter"
      tabIndex={0}
      aria-label="Width of the editor"
      aria-orientation="vertical"
      aria-valuemin={least}
      aria-valuemax={most}
      aria-valuenow={split.value}
      onKeyDown={(event) => onKey(event, keys)}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId))
          resize((100 * event.clientX) / innerWidth);
      }}
    />
  );
}
