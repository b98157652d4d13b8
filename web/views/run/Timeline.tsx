import { useRef } from 'preact/hooks';
import type { RunState } from '../../engine/protocol.ts';
import { goTo } from '../../state/page.ts';
import { useSize } from '../../ui/useSize.ts';
import { classes, figure } from '../../ui/words.ts';
import { kindOf } from './StepName.tsx';

/** Below this distance, glyphs would run together. */
const leastPitchEm = 0.22;
const roomyPitchEm = 0.7;

/** A slider over the whole run. Each step has its glyph while they fit, and the source's steps for longer. */
export function Timeline({ state }: { state: RunState }) {
  const track = useRef<HTMLDivElement>(null);
  const { width, em } = useSize(track);
  const { length, target, sourceSteps } = state;
  const pitch = width / em / Math.max(1, length);
  const mimicking = new Set(sourceSteps);
  const drawn = Array.from({ length: pitch >= leastPitchEm / 2 ? Math.min(length, 1000) : 0 }, (_, i) => ({
    mimics: mimicking.has(i + 1),
  }));
  const percent = (position: number) => `${(100 * position) / Math.max(1, length)}%`;
  return (
    <div class={classes('timeline', pitch < roomyPitchEm && 'dense')} data-testid="timeline">
      <div ref={track} class="track" style={{ '--done': percent(target.steps) }} aria-hidden="true">
        {drawn.map(
          (step, i) =>
            (step.mimics || pitch >= leastPitchEm) && (
              <span
                key={i}
                class={classes('glyph', kindOf(step), i >= target.steps && 'future')}
                style={{ left: percent(i + 1) }}
              />
            ),
        )}
      </div>
      <input
        type="range"
        aria-label="Timeline"
        aria-valuetext={`Step ${figure(target.steps)} of ${figure(length)}`}
        min={0}
        max={length}
        value={target.steps}
        onInput={(event) => goTo(event.currentTarget.valueAsNumber)}
      />
    </div>
  );
}
